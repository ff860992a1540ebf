package report

import (
	"context"
	"encoding/csv"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/internal/testbrowser"
	"github.com/doccluster/doccluster/internal/testcorpus"
)

// The first documents of a tour end in these. The one after them is blank.
var tourEndings = []string{
	strings.Repeat("and so on, ", 500) + "until a walrus came ashore",
	"the <select> tag is broken",
	"Ice in the Café",
	"the price of nice rice, with a minister who is prime",
	"the Prime\nMinister",
	"我们的产品很好",
	"שלום עולם",
	"✍️secure Acme™ in der Straße, soft\u00adhyphen إلغاء",
}

const tourFormula = `=HYPERLINK("x","y")`

// tour returns a page with dates, groups, labels and subtopics, in five topics of 300 down to 180.
func tour(t *testing.T) Page {
	docs := planted(300, 246, 220, 200, 180)
	for i := range docs {
		date := fmt.Sprintf("2026-%02d-%02d", 1+i%12, 1+i%28)
		docs[i].Row = &doccluster.Row{Time: date, Group: fmt.Sprint(i%9, hostile), GroupColumn: hostile}
	}
	for i, ending := range tourEndings {
		docs[i].Text += " " + ending
	}
	docs[0].ID = tourFormula
	docs = slices.Insert(docs, len(tourEndings), doccluster.Document{ID: "blank", Row: docs[0].Row})
	p := pageOf(t, docs, doccluster.Options{K: 5, Period: "month"})
	divide(p.Result, 2)
	return p
}

func TestThePageInABrowser(t *testing.T) {
	tab := startBrowser(t)
	p := tour(t)
	page, _ := render(t, p)
	for name, explore := range map[string]func(visitor, *doccluster.Result){
		"reading":   exploreReading,
		"search":    exploreSearch,
		"filters":   exploreFilters,
		"address":   exploreAddress,
		"map":       exploreMap,
		"charts":    exploreCharts,
		"edits":     exploreEdits,
		"downloads": exploreDownloads,
		"phone":     explorePhone,
		"print":     explorePrint,
		"access":    exploreAccess,
	} {
		t.Run(name, func(t *testing.T) {
			v := visit(t, tab, page, "")
			explore(v, p.Result)
			v.counts("img", 0)
		})
	}
	t.Run("parts", func(t *testing.T) { explorePartsOfTheText(t, tab, p) })
	t.Run("mentions", func(t *testing.T) { exploreMentions(t, tab) })
	t.Run("many", func(t *testing.T) { exploreManyTopics(t, tab) })
	t.Run("survey", func(t *testing.T) { exploreSurvey(t, tab) })
	t.Run("news", func(t *testing.T) { exploreNews(t, tab) })
}

func exploreReading(v visitor, r *doccluster.Result) {
	v.holds(`document.title == %q`, clip(hostile, nameWidth))
	v.run(`all("#topics li a")[1].focus()`)
	v.do(chromedp.KeyEvent(kb.Enter))
	v.shows("#detail-title", hostile)
	v.press("part 2")
	v.lists(123)
	v.counts(".document", 25)
	v.press("Show more")
	v.counts(".document", 123)
	v.holds(`document.activeElement == all(".document")[25]`)

	v.do(chromedp.KeyEvent(kb.Enter))
	v.shows("#reader dl", "part 2")
	v.shows("#reader dl", "2026-")
	v.holds(`one("#reader").open && one("#reader mark.term")`)
	v.do(chromedp.KeyEvent(kb.Escape))
	v.holds(`!one("#reader").open && document.activeElement == all(".document")[25]`)

	v.open("#doc=0")
	v.shows("#reader .text", tourEndings[0])
	v.open("#doc=1")
	v.shows("#reader .text", "the <select> tag is broken")
	v.open("#doc=6")
	v.holds(`one("#reader .text").dir == "auto"`)
	v.open("#topic=-1")
	v.shows(".document", "It is blank")
}

func exploreSearch(v visitor, _ *doccluster.Result) {
	for query, want := range map[string]int{
		"WALRUS": 1, "ice": 1, "cafe": 1, "prime minister": 2, `"prime minister"`: 1, "walr": 0, "walr*": 1,
		"产品": 1, "עולם": 1, "<select>": 1, "(": 1146, "[a-z]+": 0,
		"secure": 1, "acme": 1, "strasse": 1, "softhyphen": 1, "الغاء": 1,
	} {
		v.search(query)
		v.lists(want)
	}
	v.search("cafe")
	v.shows(".document mark", "Café")
	v.shows("#topics li", "1 of ")
	v.search("walrus")
	v.shows(".document", "a walrus came")
	v.search(hostile)
	v.reload()
	v.holds(`one("#search").value == %q`, hostile)
}

func exploreFilters(v visitor, r *doccluster.Result) {
	inPeriod := 0
	for _, counts := range r.Trends.Counts {
		inPeriod += counts[2]
	}
	v.choose("2026-03")
	v.lists(inPeriod)
	v.press("Clear search and filters")
	v.lists(r.Documents)

	v.open("#topic=0&fit=clear")
	v.lists(*r.Clusters[0].Clear)
	v.open("")
	v.choose("newest")
	v.shows(".document", "2026-12-28")
	v.choose("oldest")
	v.shows(".document", "2026-01-01")
	v.choose("weakest")
	v.shows(".document", "(blank)")
}

func exploreAddress(v visitor, r *doccluster.Result) {
	v.press(r.Clusters[2].Name)
	v.press(r.Clusters[3].Name)
	v.run("history.back()")
	v.shows("#detail-title", r.Clusters[2].Name)
	v.reload()
	v.shows("#detail-title", r.Clusters[2].Name)

	v.open(`#topic=x&doc=length&sort=constructor&view=none&edits=[["merge",0,0],["rename",1],7,["drop",99]]`)
	v.lists(r.Documents)
}

func exploreMap(v visitor, _ *doccluster.Result) {
	v.press("+")
	v.holds(`one("#map canvas").matches(".zoomed")`)
	point, err := testbrowser.Evaluate[[]float64](v.tab, `(() => {
		const canvas = one("#map canvas");
		const {left, top, right, bottom} = canvas.getBoundingClientRect();
		for (let y = Math.ceil(top) + 10; y < bottom; y += 10) for (let x = Math.ceil(left) + 10; x < right; x += 10) {
			canvas.dispatchEvent(new PointerEvent("pointermove", {clientX: x, clientY: y}));
			if (!one("#tip").hidden) return [x, y];
		}
	})()`)
	check(v.t, err)
	opening := v.text(`one("#tip").textContent.slice(0, 100)`)
	v.do(chromedp.MouseClickXY(point[0], point[1]))
	v.shows("#reader .text", opening)
}

func exploreCharts(v visitor, r *doccluster.Result) {
	v.press("Over time")
	v.shows("#trends h2", "Shares by month")
	v.counts("#trends .leads", r.K*12)
	v.press("Counts")
	v.shows("#trends h2", "Counts by month")
	v.press("The numbers")
	v.shows("#trends td:nth-child(3)", fmt.Sprint(r.Trends.Counts[0][0], " ("))
	if image := v.download("Save image"); !strings.Contains(image[:10], "PNG") {
		v.t.Errorf("the image starts with %q", image[:10])
	}

	v.open("#view=groups")
	v.counts("#groups figure", 2)
	v.shows("#groups", "all others")
	v.run(`one("#groups .leads").dispatchEvent(new Event("click"))`)
	v.lists(r.Groups.Counts[0][0])

	v.press("About")
	v.shows("#labels", "ARI")
	v.shows("#summary", "Written in")
	v.shows("#boilerplate .passage", "1,234 documents: "+hostile)
}

func exploreEdits(v visitor, r *doccluster.Result) {
	v.open("#topic=4")
	v.press("Merge")
	v.choose("3")
	v.press("Merge them")
	v.lists(r.Clusters[3].Size + r.Clusters[4].Size)
	v.shows("#topics li .badge", "3")
	v.press("Rename")
	v.do(chromedp.KeyEvent(tourFormula + kb.Enter))
	v.shows("#topics li", tourFormula)

	v.press(r.Clusters[2].Name)
	v.press("Set aside")
	v.press(r.Clusters[0].Name)
	v.press("Set aside")
	v.press("Undo")
	v.reload()
	v.shows("#headline", "in 3 topics")
	v.press("Over time")
	v.counts("#trends figure", 3+1)

	topics := readCSV(v.t, v.download("Download topics as CSV"))
	if want := []string{"3", "'" + tourFormula, "380"}; !slices.Equal(topics[1][:3], want) {
		v.t.Errorf("got %q, want %q", topics[1], want)
	}
	edits, err := ParseEdits(v.download("Download edits"), r.Model)
	check(v.t, err)
	if got := fmt.Sprint(edits.Rename, edits.Merge, edits.Drop); got != "map[3:"+tourFormula+"] [[3 4]] [2]" {
		v.t.Errorf("the edits are %s", got)
	}
	_, err = r.Model.Edit(edits)
	check(v.t, err)
}

func readCSV(t *testing.T, file string) [][]string {
	rows, err := csv.NewReader(strings.NewReader(file)).ReadAll()
	check(t, err)
	return rows
}

func exploreDownloads(v visitor, _ *doccluster.Result) {
	v.search("walrus")
	rows := readCSV(v.t, v.download("Download these as CSV"))
	if len(rows) != 2 || rows[1][0] != "'"+tourFormula || !strings.HasSuffix(rows[1][len(rows[1])-1], tourEndings[0]) {
		v.t.Errorf("got %.100q", rows)
	}
}

func explorePhone(v visitor, r *doccluster.Result) {
	const inSight = `(({top, bottom, left, right}) =>
		top >= 0 && bottom > top && bottom <= innerHeight && left >= 0 && right <= innerWidth
	)(one(%q).getBoundingClientRect())`
	v.do(chromedp.EmulateViewport(390, 700))
	for _, place := range []string{"#view=time", "#view=groups", "#view=about", "#topic=1", "#doc=0", ""} {
		v.open(place)
		v.holds(`document.documentElement.scrollWidth <= 390`)
	}
	v.holds(inSight, "#topics li bdi")
	v.holds(inSight, "#topics li .note")
	v.press(r.Clusters[4].Name)
	v.holds(inSight, "#detail-title")
	v.holds(inSight, "#all-topics")
	v.press("← All")
	v.holds(inSight, "#topics li bdi")
}

func explorePrint(v visitor, r *doccluster.Result) {
	v.open("#topic=1&q=walrus")
	v.emulate("print", "dark")
	v.run(`dispatchEvent(new Event("beforeprint"))`)
	v.holds(`one("#report").checkVisibility() && !one("#work").checkVisibility()`)
	v.holds(`one("#report canvas") && one("#report #trends") && one("#report #groups")`)
	for _, c := range r.Clusters {
		v.shows("#report table", c.Name)
	}
}

func exploreAccess(v visitor, _ *doccluster.Result) {
	axe, err := os.ReadFile("../../../../bin/web/node_modules/axe-core/axe.min.js")
	if err != nil {
		v.t.Skip("make lint-page installs axe-core")
	}
	backgrounds := map[string]bool{}
	for _, scheme := range []string{"light", "dark"} {
		v.emulate("screen", scheme)
		for _, place := range []string{"#topic=1&q=onload", "#doc=2&q=ice", "#view=time", "#view=groups", "#view=about"} {
			v.open(place)
			v.run(string(axe))
			faults := v.text(`axe.run({preload: false}).then(({violations}) => violations
				.filter(v => v.impact == "serious" || v.impact == "critical")
				.map(v => v.id + ": " + v.nodes[0].html + v.nodes[0].failureSummary).join("\n"))`)
			if faults != "" {
				v.t.Errorf("%s, %s: %s", scheme, place, faults)
			}
		}
		backgrounds[v.text(`getComputedStyle(document.body).backgroundColor`)] = true
	}
	if len(backgrounds) != 2 {
		v.t.Error("dark mode changes nothing")
	}
}

// explorePartsOfTheText reads a page that holds a sample, and one that holds openings.
func explorePartsOfTheText(t *testing.T, tab context.Context, p Page) {
	whole, _ := render(t, p)
	p.limit = len(whole) * 4 / 5
	page, held := render(t, p)
	v := visit(t, tab, page, "")
	v.lists(held)
	v.shows("#documents", "holds a sample")
	v.shows("#topics li", fmt.Sprint(p.Result.Clusters[0].Size, " · "))

	p.limit = 0
	p.Texts.Excerpts = true
	page, _ = render(t, p)
	v = visit(t, tab, page, "#q=walrus")
	v.lists(0)
	v.shows("#documents", "only the opening")
	v.press("About")
	v.counts("#summary", 1)
	v.counts("#boilerplate", 0)
}

// exploreMentions lists the documents behind a count of mentions.
func exploreMentions(t *testing.T, tab context.Context) {
	const mixed = 100
	texts, _ := testcorpus.Topics(1, 6, 300, 200, 100)
	var docs []doccluster.Document
	for i, text := range texts {
		if i < mixed {
			text += ", " + texts[i+mixed]
		}
		docs = append(docs, doccluster.Document{Text: text})
	}
	p := pageOf(t, docs, doccluster.Options{K: 3, Several: true})
	page, _ := render(t, p)
	v := visit(t, tab, page, "")
	further := 0
	for _, c := range p.Result.Clusters {
		v.open(fmt.Sprintf("#topic=%d&fit=further", c.ID))
		v.lists(c.Mentions)
		further += c.Mentions - c.Size
	}
	if further == 0 {
		t.Error("no document has a further topic")
	}
}

func exploreManyTopics(t *testing.T, tab context.Context) {
	p := pageOf(t, planted(slices.Repeat([]int{24}, 100)...), doccluster.Options{K: 100})
	page, _ := render(t, p)
	v := visit(t, tab, page, "")
	v.press("Show all 100")
	v.counts("#topics li", 100)
	v.holds(`document.activeElement == all("#topics li a")[15]`)
}

// exploreSurvey reads the page of an edited model, whose last topic is its largest, and one of whose
// topics has no documents.
func exploreSurvey(t *testing.T, tab context.Context) {
	docs := planted(90, 80, 70, 60, 50)
	fit := pageOf(t, docs, doccluster.Options{K: 5}).Result
	model, err := fit.Model.Edit(doccluster.Edits{Merge: [][]int{{2, 3, 4}}})
	check(t, err)
	var surveyed []doccluster.Document
	for i, doc := range docs {
		if fit.Assignments[i].Cluster != 1 {
			surveyed = append(surveyed, doc)
		}
	}
	p := Page{Kind: Clusters, Texts: new(Texts)}
	p.Result, err = model.Survey(t.Context(), p.Texts.Watch(streamOf(surveyed)), doccluster.Options{})
	check(t, err)

	page, _ := render(t, p)
	v := visit(t, tab, page, "#topic=1")
	v.holds(`all("#topics > ul > li .badge").map(badge => badge.textContent).join() == "2,0,1"`)
	v.lists(0)
}

// exploreNews reads the page of an update whose last month is unfinished.
func exploreNews(t *testing.T, tab context.Context) {
	docs := planted(200, 200, 200)
	fit := pageOf(t, docs, doccluster.Options{K: 3}).Result
	batch := docs[:140]
	for i := range batch {
		if i%7 == 0 {
			batch[i].Text = "The zeppelin leaks helium " + hostile
		}
		day := time.Date(2026, time.January, 1+i/2, 0, 0, 0, 0, time.UTC)
		batch[i].Row = &doccluster.Row{Time: day.Format(time.DateOnly)}
	}
	texts := new(Texts)
	u, err := fit.Model.Update(t.Context(), texts.Watch(streamOf(batch)), doccluster.Options{Period: "month"})
	check(t, err)

	page, _ := render(t, Page{Result: u.Survey, Kind: Clusters, Texts: texts, Update: u})
	v := visit(t, tab, page, "")
	v.press("1 new subject")
	v.shows("#news blockquote", "leaks helium")
	v.shows("#news table", "zeppelin")
	v.press("Over time")
	v.shows("#trends", "only part of 2026-03")
	v.counts("#trends .unfinished", u.K+1)
	v.counts("img", 0)
}
