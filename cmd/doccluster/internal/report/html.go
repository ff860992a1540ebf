package report

import (
	"embed"
	"encoding/json"
	"io"
	"strings"

	"github.com/doccluster/doccluster"
)

var (
	//go:embed page/index.html
	pageTemplate string
	//go:embed page/style.css
	pageStyle string
	//go:embed page/script
	scriptFiles embed.FS
)

// scriptOrder joins the files of page/script into one script. Each may use the
// constants of those before it, and the last one draws the page.
var scriptOrder = []string{
	"data", "elements", "list", "map", "documents", "subtopics", "detail",
	"match", "search", "charts", "labels", "counts", "news", "boilerplate", "main",
}

const (
	// maxDataBytes keeps the whole page under 5 MB, which is small enough to mail.
	maxDataBytes = 4_800_000
	// minDetail ends the search for a page that fits. Below it, what is left is
	// mostly the clusters themselves, which are never cut.
	minDetail = 0.01
)

// HTML writes one page that needs no network.
func HTML(w io.Writer, r *doccluster.Result, kind Kind) error { return writePage(w, r, kind, nil) }

// UpdateHTML writes the page of an update's survey, with what is new in it.
func UpdateHTML(w io.Writer, u *doccluster.Update) error {
	survey := *u.Survey
	survey.Warnings = u.Warnings
	return writePage(w, &survey, Clusters, newPageNews(u))
}

func writePage(w io.Writer, r *doccluster.Result, kind Kind, news *pageNews) error {
	scores, err := r.Scores()
	if err != nil {
		return err
	}
	b := newPageBuilder(r, scores)
	b.news = news
	data, err := b.marshalToFit(kind)
	if err != nil {
		return err
	}
	// One pass fills all the slots, so text in the data is never taken for one.
	slots := strings.NewReplacer(
		"/*style*/", pageStyle,
		"/*script*/", pageScript(),
		"/*data*/", string(data),
	)
	_, err = io.WriteString(w, slots.Replace(pageTemplate))
	return err
}

func pageScript() string {
	var parts []string
	for _, name := range scriptOrder {
		part, _ := scriptFiles.ReadFile("page/script/" + name + ".js") // It is embedded.
		parts = append(parts, string(part))
	}
	return strings.Join(parts, "\n")
}

// marshalToFit halves the page's detail until its data is small enough.
func (b *pageBuilder) marshalToFit(kind Kind) ([]byte, error) {
	for detail := 1.0; ; detail /= 2 {
		// The encoder escapes <, > and &, so no text can end the script element.
		data, err := json.Marshal(b.build(kind, budgetAt(detail)))
		if err != nil {
			return nil, err
		}
		if len(data) <= maxDataBytes || detail < minDetail {
			return data, nil
		}
	}
}
