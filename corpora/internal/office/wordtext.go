package office

import (
	"bytes"
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/reading"
)

// A wordReader gathers the visible text of a Word file (17.3).
type wordReader struct {
	s        *scanner // of the current part
	styles   wordStyles
	maxBytes int

	text       strings.Builder // the paragraphs that have ended
	current    paragraph
	size       int           // of all that was written, ended or not
	cited      map[note]bool // by the visible text
	hasImports bool          // of HTML or the like, which Word converts when it opens the file
}

// A paragraph is one that is being read.
type paragraph struct {
	text   []byte
	style  string
	runsOn bool // its end was deleted, so it continues in the next
	fields fields
}

// readContent reads the children of the current element. Any that it does not know
// may wrap text, as links, insertions and drawings do.
func (w *wordReader) readContent() {
	for e := range w.s.children() {
		w.readElement(e)
	}
}

func (w *wordReader) readElement(e element) {
	switch e.name {
	case "p":
		w.readParagraph()
	case "pPr":
		w.readParagraphProperties()
	case "r":
		w.readRun()
	case "tbl":
		w.endParagraph()
		w.readContent()
	case "tr":
		w.readUnless("trPr", "del")
	case "tc":
		w.readUnless("tcPr", "cellDel")
		w.endParagraph()
	case "sdt": // A control that is not filled in shows a prompt.
		w.readUnless("sdtPr", "showingPlcHdr")
	case "txbxContent", "txBody":
		w.readApart()
	case "AlternateContent":
		w.readAlternatives(w.readElement)
	case "altChunk":
		w.hasImports = true
	case "del", "moveFrom":
	case "rt": // A guide to pronunciation would split the word that it is over.
	default:
		w.readContent()
	}
}

// readApart reads content that is no part of the current paragraph. So a text box
// comes before the paragraph that it is anchored in, and splits none of its words.
func (w *wordReader) readApart() {
	outer := w.current
	w.current = paragraph{}
	w.readContent()
	w.endParagraph()
	w.current = outer
}

// readUnless reads the current element, unless its properties have a flag.
func (w *wordReader) readUnless(properties, flag string) {
	for e := range w.s.children() {
		if e.name != properties {
			w.readElement(e)
			continue
		}
		for property := range w.s.childrenNamed(flag) {
			if isSet(property) {
				return
			}
		}
	}
}

// readAlternatives reads the first that has text. The others say the same for older programs.
func (w *wordReader) readAlternatives(read func(element)) {
	before := w.size
	for range w.s.children() {
		for e := range w.s.children() {
			read(e)
		}
		if w.size > before {
			return
		}
	}
}

func (w *wordReader) readParagraph() {
	w.current.style = ""
	w.current.runsOn = false
	w.readContent()
	if !w.current.runsOn {
		w.endParagraph()
	}
}

func (w *wordReader) readParagraphProperties() {
	for e := range w.s.children() {
		switch e.name {
		case "pStyle":
			w.current.style = e.attr("val")
		case "rPr": // of the mark that ends the paragraph
			for change := range w.s.children() {
				if change.name == "del" || change.name == "moveFrom" {
					w.current.runsOn = true
				}
			}
		}
	}
}

func (w *wordReader) readRun() {
	hidden := w.styles.hide(w.current.style, runProperties{})
	for e := range w.s.children() {
		switch {
		case e.name == "rPr":
			hidden = w.styles.hide(w.current.style, readRunProperties(w.s))
		case e.name == "fldChar":
			w.current.fields.mark(e.attr("fldCharType"))
		case !hidden && !w.current.fields.inCode():
			w.readRunContent(e)
		}
	}
}

// inRun makes characters what they show as. A line end in the XML is only a space.
var inRun = strings.NewReplacer("\u00ad", "", "\u2011", "-", "\n", " ", "\r", " ")

// readRunContent reads an element of a visible run (17.3.3). Field codes, deleted text
// and soft hyphens have elements of their own, which so give nothing.
func (w *wordReader) readRunContent(e element) {
	switch e.name {
	case "t":
		w.write(inRun.Replace(string(w.s.appendText(nil))))
	case "tab", "ptab":
		w.write("\t")
	case "br", "cr":
		w.write("\n")
	case "noBreakHyphen":
		w.write("-")
	case "sym": // Its meaning depends on a font.
		w.write(" ")
	case "footnoteReference":
		w.cited[note{kind: "footnote", id: e.attr("id")}] = true
	case "endnoteReference":
		w.cited[note{kind: "endnote", id: e.attr("id")}] = true
	case "AlternateContent":
		w.readAlternatives(w.readRunContent)
	default:
		w.readElement(e)
	}
}

func (w *wordReader) write(text string) {
	w.count(len(text))
	if w.s.err == nil {
		w.current.text = append(w.current.text, text...)
	}
}

func (w *wordReader) count(bytes int) {
	w.size += bytes
	if w.size > w.maxBytes {
		w.s.fail(reading.TooLarge("the text", w.maxBytes))
	}
}

// endParagraph adds the current paragraph to the text, without space round its lines.
// Blank lines inside it look like a gap between paragraphs, and become one.
func (w *wordReader) endParagraph() {
	const gap = "\n\n"
	if len(w.current.text) > 0 && w.text.Len() > 0 {
		w.count(len(gap))
	}
	separator := gap
	for line := range bytes.Lines(w.current.text) {
		line = bytes.TrimSpace(line)
		if len(line) == 0 {
			separator = gap
			continue
		}
		if w.text.Len() > 0 {
			w.text.WriteString(separator)
		}
		w.text.Write(line)
		separator = "\n"
	}
	w.current = paragraph{text: w.current.text[:0]}
}

// fields follows the fields (17.16.18) of one paragraph, so that one left open cannot
// hide the rest of a file. Each has a code and then a result, and either may hold others.
type fields struct {
	depth     int
	codeDepth int // of the outermost field that is still in its code, or 0
}

func (f *fields) inCode() bool { return f.codeDepth > 0 }

func (f *fields) mark(kind string) {
	if kind == "begin" {
		f.depth++
		if !f.inCode() {
			f.codeDepth = f.depth
		}
		return
	}
	if f.depth == f.codeDepth {
		f.codeDepth = 0
	}
	if kind == "end" && f.depth > 0 {
		f.depth--
	}
}
