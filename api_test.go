package doccluster

import (
	"flag"
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var record = flag.Bool("record", false, "add new exported names to api.txt")

// api.txt has a line for each exported name, with its type, value or JSON tag.
// Programs depend on every one, so a line can be added and never changed.
func TestTheAPIOnlyGrows(t *testing.T) {
	now := exportedFeatures()
	recorded := strings.Split(strings.TrimSpace(strings.ReplaceAll(string(must(os.ReadFile("api.txt"))), "\r", "")), "\n")
	for _, line := range recorded {
		if line != "" && !slices.Contains(now, line) {
			t.Errorf("an incompatible change removed: %s", line)
		}
	}
	if *record && !t.Failed() {
		must(0, os.WriteFile("api.txt", []byte(strings.Join(now, "\n")+"\n"), 0o666))
		return
	}
	for _, line := range now {
		if !slices.Contains(recorded, line) {
			t.Errorf("if this is to be kept for ever, record it with \"make api\": %s", line)
		}
	}
}

func exportedFeatures() (lines []string) {
	archives := map[string]string{}
	for line := range strings.Lines(string(must(exec.Command("go", "list", "-export", "-f", "{{.Name}} {{.ImportPath}} {{.Export}}", "./...").Output()))) {
		if f := strings.SplitN(strings.TrimSpace(line), " ", 3); f[0] != "main" && !strings.Contains(f[1], "/internal/") {
			archives[f[1]] = f[2]
		}
	}
	for path, archive := range archives {
		open := func(string) (io.ReadCloser, error) { return os.Open(archive) }
		pkg := must(importer.ForCompiler(token.NewFileSet(), "gc", open).Import(path))
		add := func(format string, args ...any) {
			line := regexp.MustCompile(`[\w.-]+/`).ReplaceAllString(fmt.Sprintf(format, args...), "")
			lines = append(lines, pkg.Name()+": "+strings.ReplaceAll(line, pkg.Name()+".", ""))
		}
		for _, name := range pkg.Scope().Names() {
			if token.IsExported(name) {
				describeObject(pkg.Scope().Lookup(name), add)
			}
		}
	}
	slices.Sort(lines)
	return lines
}

func describeObject(object types.Object, add func(string, ...any)) {
	name := object.Name()
	switch o := object.(type) {
	case *types.Const:
		add("const %s %v = %v", name, o.Type(), o.Val())
	case *types.Var:
		add("var %s %v", name, o.Type())
	case *types.Func:
		add("func %s%s", name, signature(o))
	case *types.TypeName:
		if o.IsAlias() { // Its target is internal, so the fields and methods are recorded here.
			add("type %s = %v", name, types.Unalias(o.Type()))
		}
		for method := range types.NewMethodSet(types.NewPointer(o.Type())).Methods() {
			if f := method.Obj().(*types.Func); f.Exported() {
				add("method (%v) %s%s", f.Signature().Recv().Type(), f.Name(), signature(f)+map[bool]string{true: " via " + name}[len(method.Index()) > 1])
			}
		}
		s, ok := o.Type().Underlying().(*types.Struct)
		if !ok {
			add("type %s %v", name, o.Type().Underlying())
			return
		}
		if add("type %s struct", name); types.Comparable(s) {
			add("type %s is comparable", name)
		}
		for i := range s.NumFields() {
			if f := s.Field(i); f.Exported() {
				add("%s", strings.TrimSpace(fmt.Sprintf("field %s.%s %v %s", name, f.Name(), f.Type(), s.Tag(i))))
			}
		}
	}
}

// signature leaves out the names of parameters, which callers cannot depend on.
func signature(f *types.Func) string {
	list := func(t *types.Tuple) string {
		var items []string
		for v := range t.Variables() {
			items = append(items, v.Type().String())
		}
		return "(" + strings.Join(items, ", ") + ")"
	}
	s, generic := f.Signature(), ""
	for p := range s.TypeParams().TypeParams() {
		generic += fmt.Sprintf("[%v %v]", p, p.Constraint())
	}
	return generic + list(s.Params()) + map[bool]string{true: "..."}[s.Variadic()] + " " + list(s.Results())
}
