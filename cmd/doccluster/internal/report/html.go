package report

import (
	"cmp"
	"embed"
	"encoding/json"
	"io"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/scfs"
)

//go:embed page
var pageFiles embed.FS

// pageData is all that the page's script draws from.
type pageData struct {
	Headline   string                 `json:"headline"`
	Verdict    string                 `json:"verdict"`
	Unplaced   string                 `json:"unplaced"`
	Warnings   []string               `json:"warnings"`
	Nouns      [3]string              `json:"nouns"` // row, column, cluster
	Documents  int                    `json:"documents"`
	Placed     int                    `json:"placed"`
	Selected   int                    `json:"selected"`
	Clusters   []pageCluster          `json:"clusters"`
	Points     []pagePoint            `json:"points"`
	Vocabulary [][6]any               `json:"vocabulary"` // as termRow
	Histogram  histogram              `json:"histogram"`
	Choice     *scfs.Choice           `json:"choice"`
	Evaluation *doccluster.Evaluation `json:"evaluation"`
}

type pageCluster struct {
	Name       string        `json:"name"`
	Size       int           `json:"size"`
	Terms      [][6]any      `json:"terms"`
	Typical    []pageExample `json:"typical"`
	Borderline []pageExample `json:"borderline"`
	Nearest    [][2]float64  `json:"nearest"` // cluster and likeness
	disc
}

type pageExample struct {
	ID    string   `json:"id"`
	Score float64  `json:"score"`
	Rival int      `json:"rival"`
	Parts []string `json:"parts"` // plain and highlighted, in turn
}

type pagePoint struct {
	X       float64 `json:"x"`
	Y       float64 `json:"y"`
	Cluster int     `json:"c"`
	Text    string  `json:"t"`
}

// HTML writes one page that needs no network. If given is set, the clusters are
// the user's own groups.
func HTML(w io.Writer, r *doccluster.Result, given bool) error {
	const limit = 4_800_000
	scores, err := r.Scores()
	if err != nil {
		return err
	}
	b := newPageBuilder(r, scores)
	file := func(name string) string {
		data, _ := pageFiles.ReadFile("page/" + name) // It is embedded.
		return string(data)
	}
	for detail := 1.0; ; detail /= 2 {
		// The encoder escapes <, > and &, so no text can end the script element.
		data, err := json.Marshal(b.build(given, detail))
		if err != nil {
			return err
		}
		if len(data) <= limit || detail < 0.01 {
			page := strings.NewReplacer("/*style*/", file("style.css"), "/*script*/", file("script.js"), "/*data*/", string(data)).Replace(file("index.html"))
			_, err = io.WriteString(w, page)
			return err
		}
	}
}

type pageBuilder struct {
	*doccluster.Result
	members  [][]member  // of each cluster, from the most clear-cut to the least
	likeness [][]float64 // of each pair of clusters
	discs    []disc
}

// A member is a document as its cluster sees it.
type member struct {
	row, rival int
	lead       float64 // over the rival, as a share
}

func newPageBuilder(r *doccluster.Result, scores *mat.Dense) *pageBuilder {
	b := &pageBuilder{Result: r, members: make([][]member, r.K), likeness: make([][]float64, r.K)}
	means := mat.NewDense(r.K, r.K, nil) // the mean score of a's members against b
	for i, doc := range r.Assignments {
		if doc.Cluster < 0 {
			continue
		}
		row, rival := scores.RawRowView(i), (doc.Cluster+1)%r.K
		for c, s := range row {
			if means.Set(doc.Cluster, c, means.At(doc.Cluster, c)+s); c != doc.Cluster && s > row[rival] {
				rival = c
			}
		}
		lead := (row[doc.Cluster] - row[rival]) / max(math.Abs(row[doc.Cluster]), math.Abs(row[rival]), 1e-9)
		b.members[doc.Cluster] = append(b.members[doc.Cluster], member{i, rival, lead})
	}
	sizes := make([]int, r.K)
	for a := range r.K {
		slices.SortStableFunc(b.members[a], func(x, y member) int { return cmp.Compare(y.lead, x.lead) })
		sizes[a], b.likeness[a] = r.Clusters[a].Size, make([]float64, r.K)
		for c := range r.K {
			b.likeness[a][c] = max(-1, min((means.At(a, c)/max(means.At(a, a), 1e-9)+means.At(c, a)/max(means.At(c, c), 1e-9))/2, 1))
		}
	}
	b.discs = arrange(sizes, b.likeness)
	return b
}

// build gathers the page's data. A detail below 1 keeps less of it.
func (b *pageBuilder) build(given bool, detail float64) pageData {
	scaled := func(n int) int { return int(math.Ceil(float64(n) * detail)) }
	row, column := nouns(b.Corpus)
	d := pageData{
		Headline: headline(b.Result, given), Warnings: b.Warnings, Documents: b.Documents, Placed: b.Documents - unplaced(b.Result),
		Nouns: [3]string{row, column, groupNoun(given)}, Selected: b.Selected, Histogram: newHistogram(b.Result), Choice: b.Choice,
	}
	if b.Choice != nil {
		d.Verdict = verdict(b.Choice)
	}
	if n := unplaced(b.Result); n > 0 {
		d.Unplaced = "Left out: " + Count(n, row) + " " + whyUnplaced(b.Result, given)
	}
	if e := b.Evaluation; e != nil {
		d.Evaluation = &doccluster.Evaluation{Scores: e.Scores}
		if len(e.Labels)*b.K <= scaled(40_000) {
			for _, label := range e.Labels {
				d.Evaluation.Labels, d.Evaluation.Counts = append(d.Evaluation.Labels, clip(label, 40)), e.Counts
			}
		}
	}
	for _, t := range b.Vocabulary[:min(len(b.Vocabulary), scaled(30_000))] {
		d.Vocabulary = append(d.Vocabulary, termRow(t))
	}
	for a, c := range b.Clusters {
		d.Clusters = append(d.Clusters, b.cluster(c, scaled(4), scaled(100)))
		d.Points = append(d.Points, b.points(a, float64(scaled(3000))/float64(len(b.Assignments)))...)
	}
	return d
}

func termRow(t doccluster.Term) [6]any {
	return [6]any{clip(t.Term, 60), t.Cluster, short(t.R2), short(t.Score), short(t.Inside), short(t.Outside)}
}

func short(x float64) float64 { return math.Round(x*1e4) / 1e4 }

func (b *pageBuilder) cluster(c doccluster.ClusterSummary, examples, terms int) pageCluster {
	out := pageCluster{Name: clip(c.Name, 80), Size: c.Size, disc: b.discs[c.ID]}
	for _, t := range c.Terms[:min(len(c.Terms), terms)] {
		out.Terms = append(out.Terms, termRow(t))
	}
	mark := newHighlighter(b.Corpus, c.Terms)
	seen := map[float64]bool{} // An equal score is taken for a copy.
	pick := func(members []member, count int) (picked []pageExample) {
		for _, m := range members {
			if doc := b.Assignments[m.row]; len(picked) < count && doc.Score != 0 && !seen[doc.Score] {
				seen[doc.Score] = true
				picked = append(picked, pageExample{clip(doc.ID, 80), short(doc.Score), m.rival, mark(clip(b.preview(m.row), 420))})
			}
		}
		return picked
	}
	members := slices.Clone(b.members[c.ID])
	slices.SortStableFunc(members, func(x, y member) int { return cmp.Compare(b.Assignments[y.row].Score, b.Assignments[x.row].Score) })
	out.Typical = pick(members, min(examples, (len(members)+1)/2))
	copy(members, b.members[c.ID])
	slices.Reverse(members)
	out.Borderline = pick(members, examples)

	for other, likeness := range b.likeness[c.ID] {
		if other != c.ID {
			out.Nearest = append(out.Nearest, [2]float64{float64(other), short(likeness)})
		}
	}
	slices.SortStableFunc(out.Nearest, func(x, y [2]float64) int { return cmp.Compare(y[1], x[1]) })
	out.Nearest = out.Nearest[:min(len(out.Nearest), 3)]
	return out
}

func (b *pageBuilder) preview(row int) string {
	if b.Corpus.Excerpts == nil {
		return ""
	}
	return preview(b.Corpus.Excerpts[row])
}

// points places a share of cluster a's members, evenly spaced in their order.
func (b *pageBuilder) points(a int, share float64) []pagePoint {
	members := b.members[a]
	points := make([]pagePoint, min(len(members), int(math.Ceil(share*float64(len(members))))))
	for at := range points {
		m := members[at*len(members)/len(points)]
		x, y := b.discs[a].place(at, len(points), b.discs[m.rival], m.lead)
		points[at] = pagePoint{short(x), short(y), a, clip(strings.TrimSuffix(b.Assignments[m.row].ID+": "+b.preview(m.row), ": "), 130)}
	}
	return points
}

// A histogram counts terms by R², in bins of equal width on a log scale.
type histogram struct {
	Low      int     `json:"low"` // the power of ten at which the bins start; they end at 1
	Cut      float64 `json:"cut"` // the lowest R² that was selected
	Dropped  []int   `json:"dropped"`
	Selected []int   `json:"selected"`
}

func newHistogram(r *doccluster.Result) histogram {
	const bins = 48
	sorted := slices.Sorted(slices.Values(r.R2))
	first := len(sorted) - r.Selected
	h := histogram{Cut: sorted[first], Dropped: make([]int, bins), Selected: make([]int, bins)}
	h.Low = min(int(math.Floor(math.Log10(max(min(sorted[len(sorted)/50], h.Cut), 1e-7)))), -1)
	for at, r2 := range sorted {
		bin := int(max(0, min((1-math.Log10(max(r2, 1e-9))/float64(h.Low))*bins, bins-1)))
		if at < first {
			h.Dropped[bin]++
		} else {
			h.Selected[bin]++
		}
	}
	return h
}
