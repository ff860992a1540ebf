package office

import (
	"fmt"

	"github.com/klauspost/compress/zip"

	"github.com/doccluster/doccluster/corpora/internal/reading"
)

// IsWord reports whether a zip archive is a Word document or template, with or without macros.
func IsWord(z *zip.Reader) bool { return wordPart(partsOf(z, 0)) != "" }

func wordPart(p parts) string { return p.mainPart("document", "word/document.xml") }

// ReadWord reads a Word file as one document: its body, footnotes and endnotes, as they
// would be with all tracked changes accepted. A blank line parts the paragraphs.
func ReadWord(in *reading.Input, file reading.Binary, out *reading.Output) error {
	w := &wordReader{maxBytes: in.Options.MaxDocumentBytes, cited: map[note]bool{}}
	if err := w.read(partsOf(file.Zip, in.Options.MaxDocumentBytes)); err != nil {
		return giveUp(in, "Word file", err, &out.Notes)
	}
	if w.hasImports {
		out.Warn(reading.About{Path: in.Path},
			"%s embeds text in another format, which was not read; open it in Word and save it to convert that",
			in.Path)
	}
	out.Formats.Add("Word")
	return out.Emit(in.Document(w.text.String()))
}

// A note is a footnote or an endnote.
type note struct{ kind, id string }

func (w *wordReader) read(p parts) error {
	main := wordPart(p)
	related, err := p.linksOf(main)
	if err != nil {
		return err
	}
	// Styles often take more XML than the text does, and seldom hide any.
	if name := related.byKind["styles"]; p.has(name) && p.mayHold(name, "vanish") {
		if err := p.read(name, w.styles.read); err != nil {
			return err
		}
	}
	if err := p.read(main, w.readBody); err != nil {
		return err
	}
	for _, kind := range []string{"footnote", "endnote"} {
		if !w.cites(kind) {
			continue
		}
		name := related.byKind[kind+"s"]
		if name == "" {
			return fmt.Errorf("its %ss are missing", kind)
		}
		if err := p.read(name, w.readNotes); err != nil {
			return err
		}
	}
	return nil
}

func (w *wordReader) cites(kind string) bool {
	for n := range w.cited {
		if n.kind == kind {
			return true
		}
	}
	return false
}

func (w *wordReader) readBody(s *scanner) {
	w.s = s
	w.readApart()
}

// readNotes leaves out notes that no visible text refers to, such as the separators.
func (w *wordReader) readNotes(s *scanner) {
	w.s = s
	for e := range s.children() {
		if w.cited[note{kind: e.name, id: e.attr("id")}] {
			w.readApart()
		}
	}
}
