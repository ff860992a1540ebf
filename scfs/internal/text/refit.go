package text

import (
	"math"
	"slices"

	"github.com/doccluster/doccluster/internal/kernel"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/internal/sums"
	"github.com/doccluster/doccluster/scfs/internal/geometry"
)

// Refitted rules come from the second and third stages, run on a table of sums in place
// of rows. They keep the weights of the rules that they replace.
type Refitted struct {
	Divisions []*Division

	rule  *rule
	first []int     // each cluster's first subtopic
	usual []float64 // score, by subtopic
}

// Refit takes a rule of this package, a division or nil for each of its clusters, and a
// table with a row for each subtopic.
func Refit(team *parallel.Team, old geometry.Rule, divisions []*Division, t *sums.Table, by sums.Selection) *Refitted {
	r := &Refitted{Divisions: make([]*Division, len(divisions))}
	subtopics := make([][]int, len(divisions))
	next := 0
	for a, d := range divisions {
		r.first = append(r.first, next)
		for range d.Len() {
			subtopics[a] = append(subtopics[a], next)
			next++
		}
	}

	clusters := t.Join(subtopics)
	r.rule = ruleFromSums(clusters, old.(*rule).weights, by.Tau, old.(*rule).kept(by, t.Cols))
	for a, row := range clusters.Rows {
		usual := r.rule.usualScore(a, row)
		for range subtopics[a] {
			r.usual = append(r.usual, usual)
		}
	}
	team.Each(len(divisions), func(a int) {
		r.Divisions[a] = divisions[a].refit(t.Pick(subtopics[a]), by.Tau)
	})
	return r
}

func (d *Division) refit(t *sums.Table, tau float64) *Division {
	if d == nil {
		return nil
	}
	shared, columns := t.Shared()
	if columns == nil { // A rule needs some column.
		columns = []int{0}
		shared = t.Narrow(columns)
	}
	return &Division{columns: columns, rule: ruleFromSums(shared, d.rule.weights, tau, nil)}
}

// kept lists the rule's selected columns that a table of so many is to keep.
func (r *rule) kept(by sums.Selection, cols int) (columns []int) {
	for j, flag := range r.selected {
		if j >= len(r.selected)-by.Landmarks {
			j += cols - len(r.selected)
		}
		if by.Keep && flag == 1 {
			columns = append(columns, j)
		}
	}
	return columns
}

func ruleFromSums(t *sums.Table, weights []float32, tau float64, kept []int) *rule {
	r := &rule{weights: slices.Clone(weights), selected: make([]float32, t.Cols), mass: make([]float64, len(weights))}
	selected := geometry.UpTo(t.Cols)
	if tau != sums.EveryColumn {
		selected = selectColumns(t.Groups().R2(), tau, t.Size(), len(weights)).Columns
	}
	for _, j := range slices.Concat(selected, kept) {
		r.selected[j] = 1
	}
	width := r.width()
	r.centers = make([]float32, t.Cols*width)
	for a, row := range t.Rows {
		var masses [2]float64 // on the other columns, and on the selected
		for _, c := range row.Cells {
			masses[int(r.selected[c.Column])] += c.Sum()
		}
		for _, c := range row.Cells {
			mass := max(masses[int(r.selected[c.Column])], tiny)
			r.centers[int(c.Column)*width+a] = float32(math.Sqrt(min(c.Sum()/mass, 1)))
		}
		r.mass[a] = masses[1]
	}
	return r
}

func (r *rule) usualScore(a int, row sums.Row) float64 {
	var objective float64
	for _, c := range row.Cells {
		objective += float64(r.selected[c.Column] * kernel.Mass(float32(c.Sum()), float32(c.Square())))
	}
	return objective / math.Sqrt(max(r.mass[a], tiny)) / float64(max(row.Size, 1))
}

// Rule returns the one for the clusters.
func (r *Refitted) Rule() geometry.Rule { return r.rule }

// UsualScore is that of [sums.Refitted].
func (r *Refitted) UsualScore(subtopic int) float64 { return r.usual[subtopic] }

// Hold is that of [sums.Refitted].
func (r *Refitted) Hold(team *parallel.Team, x *matrix.CSR[float32], cluster, rows int) {
	const margin, mostChange = 1.001, 4
	leads := make([]float32, x.Rows()) // of the cluster, over its best rival
	x.Blocks(team, func(lo, hi int) {
		m := r.rule.newMeter()
		for i := lo; i < hi; i++ {
			m.judge(x.Row(i))
			own := m.merit[cluster]
			m.merit[cluster] = tiny
			leads[i] = own / slices.Max(m.merit)
		}
	})
	slices.Sort(leads)
	slices.Reverse(leads)
	factor := float32(1)
	if rows > 0 && leads[rows-1] <= 1 {
		factor = margin / max(leads[rows-1], tiny)
	} else if rows < len(leads) && leads[rows] >= 1 {
		factor = 1 / (margin * leads[rows])
	}
	r.rule.weights[cluster] *= min(max(factor, 1.0/mostChange), mostChange)
}

// Place is that of [sums.Refitted].
func (r *Refitted) Place(team *parallel.Team, x *matrix.CSR[float32]) (subtopics []int, scores []float64) {
	return r.place(team, x, (*meter).judge)
}

// PlaceAgain is that of [sums.Refitted].
func (r *Refitted) PlaceAgain(team *parallel.Team, x *matrix.CSR[float32]) []int {
	subtopics, _ := r.place(team, x, (*meter).judgeAgain)
	return subtopics
}

func (r *Refitted) place(team *parallel.Team, x *matrix.CSR[float32], by judge) (subtopics []int, scores []float64) {
	subtopics = make([]int, x.Rows())
	scores = make([]float64, x.Rows())
	x.Blocks(team, func(lo, hi int) {
		m := r.rule.newMeter()
		for i := lo; i < hi; i++ {
			idx, val := x.Row(i)
			v := by(m, idx, val)
			subtopics[i] = v.Nearest
			if v.Nearest != geometry.None {
				scores[i] = float64(v.Similarity[v.Nearest])
			}
		}
	})
	for a, rows := range geometry.Members(subtopics, len(r.first)) {
		for at, part := range r.Divisions[a].place(team, x, rows, by) {
			subtopics[rows[at]] = r.first[a] + part
		}
	}
	return subtopics, scores
}

// A judge is one of the ways in which a meter decides on a row.
type judge func(m *meter, idx []int32, val []float32) geometry.Verdict

// judgeAgain is judge for a row that the rule's sums count. It takes them to do so in the
// nearest cluster, which spares the caller from remembering.
func (m *meter) judgeAgain(idx []int32, val []float32) geometry.Verdict {
	v := m.judge(idx, val)
	own := v.Nearest
	if own == geometry.None || v.Similarity[own] == 0 {
		return v
	}
	var affinity float64
	rest := m.mass[own]
	for e, j := range idx {
		entry := float64(m.part[e])
		center := float64(m.centers[int(j)*len(m.dots)+own])
		affinity += entry * math.Sqrt(max(center*center*m.mass[own]-entry, 0))
		rest -= entry
	}
	m.merit[own] = m.weights[own] * float32(affinity/math.Sqrt(max(rest, tiny)))
	if !m.claimed() {
		return v
	}
	return geometry.Decide(m.merit, m.similarity)
}
