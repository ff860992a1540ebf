package doccluster

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/doccluster/doccluster"

// layout says which of the project's packages each may import, beside the shared ones. A name
// that ends in a slash stands for every package below it. The first row that matches a package
// is its rule.
var layout = []struct {
	place   string
	imports []string
}{
	{"/internal/method/", []string{"/internal/method/geometry"}}, // Neither method sees the other.
	{"/internal/method", []string{"/internal/method/"}},
	{"/internal/describe", []string{"/tokenize", "/tfidf", "/internal/topics"}},
	{"/internal/model", []string{
		"/tokenize", "/tfidf", "/scfs", "/internal/method", "/internal/method/", "/internal/topics", "/internal/describe",
		"/internal/counts",
	}},
	{"/internal/", nil},
	{"/corpora/internal/", []string{"/corpora/internal/"}},
	{"/corpora/", []string{"/corpora/internal/"}},
	{"/corpora", []string{"/corpora/internal/"}},
	{"/tokenize", nil},
	{"/tfidf", []string{"/tokenize"}},
	{"/sparsealg", nil},
	{"/metrics", nil},
	{"/nlpadapter", []string{"/tfidf", "/tokenize", "/sparsealg"}},
	{"/scfs", []string{"/internal/method", "/internal/method/"}},
	{"", []string{
		"/tokenize", "/tfidf", "/scfs", "/metrics",
		"/internal/method", "/internal/topics", "/internal/describe", "/internal/model", "/internal/counts",
	}},
	{"/cmd/", []string{"", "/cmd/", "/corpora", "/corpora/", "/tokenize", "/tfidf", "/scfs", "/sparsealg", "/metrics"}},
	{"/bench/", []string{"", "/"}},
}

// steps are the packages under /internal that are steps of a fit. The others are shared.
var steps = []string{
	"/internal/method", "/internal/method/", "/internal/topics", "/internal/describe", "/internal/model", "/internal/counts",
}

// confined names the one place that may import each of these modules.
var confined = map[string]string{
	"github.com/spf13/":           "/cmd/",
	"golang.org/x/term":           "/cmd/",
	"github.com/xuri/":            "/corpora/",
	"github.com/klippa-app/":      "/corpora/pdf/",
	"github.com/tetratelabs/":     "/corpora/pdf/",
	"github.com/parquet-go/":      "/corpora/parquet/",
	"github.com/emersion/":        "/corpora/",
	"github.com/yuin/":            "/corpora/",
	"github.com/james-bowman/nlp": "/nlpadapter/",
}

func within(pkg, place string) bool {
	return pkg == place || strings.HasSuffix(place, "/") && strings.HasPrefix(pkg, place)
}

func mayImport(pkg, imported string) bool {
	ours, inProject := strings.CutPrefix(imported, module)
	if !inProject {
		for prefix, place := range confined {
			if strings.HasPrefix(imported, prefix) {
				return within(pkg+"/", place) || within(pkg, "/bench/")
			}
		}
		return true
	}
	for _, rule := range layout {
		if within(pkg, rule.place) {
			holds := func(place string) bool { return within(ours, place) }
			isShared := holds("/internal/") && !slices.ContainsFunc(steps, holds)
			return isShared || slices.ContainsFunc(rule.imports, holds)
		}
	}
	return false // A new package needs a row.
}

func goList(args ...string) string {
	return string(must(exec.Command("go", append([]string{"list"}, args...)...).Output()))
}

func TestImportsFollowTheLayout(t *testing.T) {
	for line := range strings.Lines(goList("-f", `{{.ImportPath}} {{join .Imports " "}}`, "./...")) {
		paths := strings.Fields(line)
		for _, imported := range paths[1:] {
			if !mayImport(strings.TrimPrefix(paths[0], module), imported) {
				t.Errorf("%s imports %s", paths[0], imported)
			}
		}
	}
}

func TestTheRootHoldsOnlyTheAPI(t *testing.T) {
	const mostFiles = 25
	if files := must(filepath.Glob("*.go")); len(files) > mostFiles {
		t.Errorf("the root has %d Go files; a new job belongs under internal", len(files))
	}
}

// A package that declares a function and leaves another to supply it has a way round the layout.
func TestNoPackageExportsAFunctionForAnotherToSet(t *testing.T) {
	unset := regexp.MustCompile(`(?m)^var [A-Z]\w* (func\(|any\b)`)
	for file := range strings.Lines(goList("-f", `{{range .GoFiles}}{{$.Dir}}/{{.}}{{"\n"}}{{end}}`, "./...")) {
		if file = strings.TrimSpace(file); file != "" && unset.Match(must(os.ReadFile(file))) {
			t.Errorf("%s does", file)
		}
	}
}

func TestTheRootPackageIsLight(t *testing.T) {
	const mostModules = 10
	modules := strings.Fields(goList("-deps", "-f", "{{with .Module}}{{.Path}}{{end}}", "."))
	slices.Sort(modules)
	modules = slices.Compact(modules)
	if len(modules) > mostModules {
		t.Errorf("a program that clusters strings links %d modules: %v", len(modules), modules)
	}
}

func TestHeavyFormatsAreLinkedOnlyOnRequest(t *testing.T) {
	for _, heavy := range []string{"go-pdfium", "parquet-go"} {
		if strings.Contains(goList("-deps", "./corpora"), heavy) {
			t.Errorf("package corpora links %s", heavy)
		}
		if !strings.Contains(goList("-deps", "./cmd/doccluster"), heavy) {
			t.Errorf("the command lacks %s", heavy)
		}
	}
}
