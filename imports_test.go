package doccluster

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/doccluster/doccluster"

// layout says which of the project's packages each may import, beside those under
// /internal. A name that ends in a slash stands for every package below it. The
// first row that matches a package is its rule.
var layout = []struct {
	place   string
	imports []string
}{
	{"/internal/", nil},
	{"/corpora/internal/", []string{"/corpora/internal/"}},
	{"/corpora/", []string{"/corpora/internal/"}},
	{"/corpora", []string{"/corpora/internal/"}},
	{"/tokenize", nil},
	{"/tfidf", []string{"/tokenize"}},
	{"/sparsealg", nil},
	{"/metrics", nil},
	{"/nlpadapter", []string{"/tfidf", "/tokenize", "/sparsealg"}},
	{"/scfs/internal/", []string{"/scfs/internal/geometry"}}, // Neither method sees the other.
	{"/scfs", []string{"/scfs/internal/"}},
	{"", []string{"/tokenize", "/tfidf", "/scfs", "/metrics"}},
	{"/cmd/", []string{"", "/"}},
	{"/bench/", []string{"", "/"}},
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
			allowed := append([]string{"/internal/"}, rule.imports...)
			return slices.ContainsFunc(allowed, func(place string) bool { return within(ours, place) })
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
