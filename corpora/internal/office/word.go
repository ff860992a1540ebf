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

// maxAncestors ends a loop of styles that are based on each other. Real chains have a few.
const maxAncestors = 32

// wordStyles are what a Word file's styles (17.7) say about hidden text.
type wordStyles struct {
	byID map[string]runProperties
}

// runProperties are those of a run or a style that bear on whether text is hidden.
type runProperties struct {
	base   string // the style that holds where these say nothing
	stated bool   // they say whether text is hidden
	hidden bool
}

// isSet reads a property that is on unless its value says otherwise (17.17.4).
func isSet(property element) bool {
	value := property.attr("val")
	return value == "" || isOn(value)
}

func readRunProperties(s *scanner) runProperties {
	var p runProperties
	for e := range s.children() {
		switch e.name {
		case "rStyle":
			p.base = e.attr("val")
		case "vanish":
			p.stated = true
			p.hidden = isSet(e)
		}
	}
	return p
}

func (w *wordStyles) read(s *scanner) {
	w.byID = map[string]runProperties{}
	for style := range s.childrenNamed("style") {
		var properties runProperties
		base := ""
		for e := range s.children() {
			switch e.name {
			case "basedOn":
				base = e.attr("val")
			case "rPr":
				properties = readRunProperties(s)
			}
		}
		properties.base = base
		w.byID[style.attr("styleId")] = properties
	}
}

// hide reports whether a run is hidden. Its own word is final. Otherwise its style and
// its paragraph's each turn hiding on or off (17.7.3), so that two cancel out.
func (w *wordStyles) hide(paragraphStyle string, run runProperties) bool {
	if run.stated {
		return run.hidden
	}
	return w.toggles(paragraphStyle) != w.toggles(run.base)
}

func (w *wordStyles) toggles(id string) bool {
	for step := 0; id != "" && step < maxAncestors; step++ {
		style := w.byID[id]
		if style.stated {
			return style.hidden
		}
		id = style.base
	}
	return false
}
