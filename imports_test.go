package doccluster

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/doccluster/doccluster"

// Data flows one way. Packages under internal/ that import only each other are
// open to all, and count as their own imports do.
func TestImportsFollowTheLayout(t *testing.T) {
	allowed := map[string]string{
		"/corpora": "", "/tokenize": "", "/sparsealg": "", "/metrics": "",
		"/tfidf": "/tokenize /sparsealg", "/scfs": "/sparsealg", "/nlpadapter": "/tfidf /tokenize /sparsealg",
		"": "/corpora /tokenize /tfidf /sparsealg /scfs /metrics",
	}
	commandOnly := []string{
		"github.com/spf13/", "golang.org/x/term", "github.com/chromedp/", "github.com/rogpeppe/",
		module + "/cmd/",
	}
	for pkg, others := range allowed {
		out, err := exec.Command("go", "list", "-f", `{{join .Deps " "}}`, module+pkg).Output()
		if err != nil {
			t.Fatal(err)
		}
		for dep := range strings.FieldsSeq(string(out)) {
			ours, inProject := strings.CutPrefix(dep, module)
			if inProject && !strings.HasPrefix(ours, "/internal/") && !slices.Contains(strings.Fields(others), ours) ||
				slices.ContainsFunc(commandOnly, func(prefix string) bool { return strings.HasPrefix(dep, prefix) }) ||
				dep == "github.com/james-bowman/nlp" && pkg != "/nlpadapter" {
				t.Errorf("%s depends on %s", module+pkg, dep)
			}
		}
	}
}
