package main

import (
	"encoding/json"
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/spf13/pflag"

	"github.com/doccluster/doccluster/internal/demo"
)

var update = flag.Bool("update", false, "rewrite the expected files of the scripts")

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"doccluster": main}) }

// Every script starts with the demo's corpus as demo.csv, and with the folder
// testdata/text as $CASES and the stored models in $MODELS.
func scriptParams(dir string) testscript.Params {
	return testscript.Params{
		Dir:                 dir,
		RequireExplicitExec: true,
		UpdateScripts:       *update,
		Setup: func(env *testscript.Env) error {
			cases, err := filepath.Abs("testdata/text")
			if err != nil {
				return err
			}
			env.Setenv("CASES", cases)
			env.Setenv("MODELS", filepath.Join(cases, "../../../../testdata"))
			return os.WriteFile(filepath.Join(env.WorkDir, "demo.csv"), []byte(demo.CSV), 0o666)
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"status": exitStatus,
			"fields": fields,
			"saveas": saveAs,
			"flags":  listFlags,
			"unid":   dropIDs,
			"nested": writeNested,
			"levels": printLevels,
			"embed":  writeEmbedded,
			"held":   printHeld,
			"editof": writeEdits,
			"sheets": printSheets,
		},
	}
}

func TestScripts(t *testing.T) { testscript.Run(t, scriptParams("testdata/script")) }

// "status N ARGS..." runs the command and wants exit status N.
func exitStatus(ts *testscript.TestScript, _ bool, args []string) {
	err := ts.Exec("doccluster", args[1:]...)
	if fmt.Sprint(err) != "exit status "+args[0] {
		ts.Fatalf("got %v, want exit status %s", err, args[0])
	}
}

// "fields" prints the path and type of every field of the JSON that was printed last.
func fields(ts *testscript.TestScript, _ bool, _ []string) {
	var document any
	ts.Check(json.Unmarshal([]byte(ts.ReadFile("stdout")), &document))
	seen := map[string]bool{}
	var walk func(path string, v any)
	walk = func(path string, v any) {
		switch v := v.(type) {
		case map[string]any:
			for key, item := range v {
				walk(path+"."+key, item)
			}
		case []any:
			if len(v) == 0 {
				seen[path+"[]"] = true
			}
			for _, item := range v {
				walk(path+"[]", item)
			}
		default:
			seen[fmt.Sprintf("%s %T", path, v)] = true
		}
	}
	walk("", document)
	fmt.Fprintln(ts.Stdout(), strings.Join(slices.Sorted(maps.Keys(seen)), "\n"))
}

// "unid" prints the CSV that was printed last, without its first column.
func dropIDs(ts *testscript.TestScript, _ bool, _ []string) {
	fmt.Fprint(ts.Stdout(), regexp.MustCompile(`(?m)^[^,\n]*,`).ReplaceAllString(ts.ReadFile("stdout"), ""))
}

// "flags" prints every flag of every command, with its type and default.
func listFlags(ts *testscript.TestScript, _ bool, _ []string) {
	commands := map[string][]string{}
	for _, cmd := range (&app{}).rootCommand().Commands() {
		cmd.Flags().VisitAll(func(f *pflag.Flag) {
			parts := fmt.Sprintf("--%s %s %s %s", f.Name, f.Shorthand, f.Value.Type(), f.DefValue)
			line := strings.Join(strings.Fields(parts), " ")
			commands[line] = append(commands[line], cmd.Name())
		})
	}
	for _, line := range slices.Sorted(maps.Keys(commands)) {
		fmt.Fprintf(ts.Stdout(), "%s: %s\n", line, strings.Join(commands[line], " "))
	}
}
