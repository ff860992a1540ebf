package report

import (
	"bytes"
	"cmp"
	"context"
	_ "embed"
	"encoding/base64"
	"encoding/json"
	"html"
	"io"
	"slices"
	"strings"

	"github.com/klauspost/compress/gzip"

	"github.com/doccluster/doccluster"
)

var (
	//go:embed page/index.html
	pageTemplate string
	//go:embed page/style.css
	pageStyle string
)

const (
	// mostPageBytes keeps a page small enough to mail.
	mostPageBytes = 20_000_000
	// Packing so many bytes of the documents shows how many of them will fit.
	trialBytes = 4 << 20
	// A sample that is too large is cut by a little more than it must be, so that the next one fits.
	fittingShare = 0.97
)

// A Page is one file that needs no network, in which a reader can check a result against its documents.
type Page struct {
	Result *doccluster.Result
	Kind   Kind
	Title  string
	// Texts must have watched the result's documents. A matrix needs none.
	Texts *Texts
	// Update is nil unless the result is its survey.
	Update *doccluster.Update

	limit int // of bytes, if a test wants less than mostPageBytes
}

// Write returns how many documents the page holds.
func (p Page) Write(ctx context.Context, w io.Writer) (held int, err error) {
	b, err := newPageBuilder(ctx, p)
	if err != nil {
		return 0, err
	}
	limit := cmp.Or(p.limit, mostPageBytes)
	count, err := b.likelyToFit(limit)
	for err == nil {
		var page string
		page, held, err = b.render(count)
		if err == nil && (len(page) <= limit || count == 0) {
			_, err = io.WriteString(w, page)
			return held, err
		}
		count = int(fittingShare * float64(count) * float64(limit) / float64(len(page)+1))
		err = cmp.Or(err, ctx.Err())
	}
	return 0, err
}

// likelyToFit returns how many documents to try first. It errs on the side of too many.
func (b *pageBuilder) likelyToFit(limit int) (int, error) {
	const generosity = 1.1
	count, tried := 0, 0
	for count < len(b.byLot) && tried < trialBytes {
		tried += b.byLot[count].bytes()
		count++
	}
	if count == len(b.byLot) {
		return count, nil
	}
	docs, err := b.documents(b.byLot[:count])
	if err != nil {
		return 0, err
	}
	packed, err := pack(docs)
	return min(int(generosity*float64(count)*float64(limit)/float64(len(packed))), len(b.byLot)), err
}

// render returns the page that holds so many documents and the typical ones, and their number.
func (b *pageBuilder) render(count int) (page string, held int, err error) {
	sample := b.withTypical(b.byLot[:count])
	docs, err := b.documents(sample)
	if err != nil {
		return "", 0, err
	}
	docs.Vocabulary = b.vocabulary()
	docs.Forms = b.formsOfTerms(sample)
	packed, err := pack(docs)
	if err != nil {
		return "", 0, err
	}
	// The encoder escapes <, > and &, so no text can end the script element.
	data, err := json.Marshal(b.data(sample, docs))
	// One pass fills all the slots, so text in the data is never taken for one.
	slots := strings.NewReplacer(
		"/*title*/", html.EscapeString(b.title()),
		"/*style*/", pageStyle,
		"/*script*/", pageScript(),
		"/*data*/", string(data),
		"/*packed*/", packed,
	)
	return slots.Replace(pageTemplate), len(sample), err
}

// pack returns JSON, compressed, in base64.
func pack(docs *pageDocuments) (string, error) {
	var packed bytes.Buffer
	compressor := gzip.NewWriter(&packed)
	encoder := json.NewEncoder(compressor)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(docs); err != nil {
		return "", err
	}
	err := compressor.Close()
	return base64.StdEncoding.EncodeToString(packed.Bytes()), err
}

// A pageBuilder holds what is the same however many documents a page has room for.
type pageBuilder struct {
	Page
	// placed has the documents' assignments. It is the Result, unless that was fitted on a sample.
	placed *doccluster.Result
	kept   []keptDocument // by row
	byLot  []keptDocument // so that any first part is a sample
	places map[int]int    // of each cluster in the result's list, by its id
	model  string         // its fingerprint
}

func newPageBuilder(ctx context.Context, p Page) (b *pageBuilder, err error) {
	if p.Texts == nil {
		p.Texts = new(Texts)
	}
	b = &pageBuilder{Page: p, placed: p.Result, kept: p.Texts.kept, places: map[int]int{noCluster: noCluster}}
	for at, c := range p.Result.Clusters {
		b.places[c.ID] = at
	}
	if !b.hasText() {
		for row, a := range p.Result.Assignments {
			b.kept = append(b.kept, keptDocument{row: row, id: a.ID})
		}
	}
	if p.Result.Sample > 0 {
		b.placed, err = p.Result.Model.Survey(ctx, p.Texts.documents, doccluster.Options{})
		if err != nil {
			return nil, err
		}
		b.kept = slices.Clone(b.kept)
		for at := range b.kept {
			b.kept[at].row = at
		}
	}
	b.byLot = slices.Clone(b.kept)
	sortByFalling(b.byLot, func(d keptDocument) float64 { return -lotOf(d.row) })
	if p.Result.Model != nil {
		b.model, err = fingerprint(p.Result.Model)
	}
	return b, err
}

func (b *pageBuilder) hasText() bool { return b.Result.Corpus.Vectorizer != nil }

func (b *pageBuilder) title() string {
	return clip(cmp.Or(strings.TrimSpace(b.Title), "Topics"), nameWidth)
}

// findRow returns the place of a row among some documents, which are in order.
func findRow(docs []keptDocument, row int) (at int, found bool) {
	return slices.BinarySearchFunc(docs, row, func(d keptDocument, row int) int { return d.row - row })
}

// withTypical returns a sample and the typical documents, in order. One that was not kept has the
// opening that the result has.
func (b *pageBuilder) withTypical(sample []keptDocument) []keptDocument {
	var rows []int
	for _, c := range b.placed.Clusters {
		rows = append(rows, c.ExampleRows...)
		for _, s := range c.Subtopics {
			rows = append(rows, s.ExampleRows...)
		}
	}
	if b.Update != nil {
		for _, t := range b.Update.NewTopics {
			rows = append(rows, t.ExampleRows...)
		}
	}

	all := slices.Clone(sample)
	for _, row := range rows {
		at, isKept := findRow(b.kept, row)
		if !isKept {
			id, opening := b.placed.Assignments[row].ID, b.placed.Corpus.Excerpts[row]
			all = append(all, keptDocument{row: row, id: id, text: opening, isCut: true})
			continue
		}
		d := b.kept[at]
		if len(sample) < len(b.kept) && len(d.text) > excerptSourceBytes { // Whole, they alone might not fit.
			d.text = strings.ToValidUTF8(d.text[:excerptSourceBytes], "")
			d.isCut = true
		}
		all = append(all, d)
	}
	slices.SortStableFunc(all, func(x, y keptDocument) int { return x.row - y.row })
	return slices.CompactFunc(all, func(x, y keptDocument) bool { return x.row == y.row })
}
