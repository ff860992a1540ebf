package corpora

import (
	"archive/tar"
	"bytes"
	"io"
	"path"
	"slices"
	"strings"

	"golang.org/x/text/encoding/charmap"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/reading"
)

const irregularMember = "link or device in an archive"

// An archive treats the members of a zip or tar as the files of a folder.
type archive struct {
	*input
	outer entry
	// wrapper is a folder that holds everything, and so is no label. A tar shows
	// its members one by one, so there it is a guess from the first.
	wrapper      string
	wrapperKnown bool
	members      int
	first        holder
	// matrix is what the first member holds. It counts only if no other follows.
	matrix *reading.Matrix
	// several says that more than one member is known to come.
	several bool
	// parts may turn out to be a 10x Genomics matrix. They are held in memory.
	parts []part
}

func splitPath(name string) []string {
	parts := strings.FieldsFunc(name, func(c rune) bool { return c == '/' || c == '\\' })
	return slices.DeleteFunc(parts, func(part string) bool { return part == "." || part == ".." })
}

// reasonToSkip says why a member with these parts to its path is no document, or returns "".
func reasonToSkip(parts []string) string {
	if len(parts) == 0 {
		return "file with no name"
	}
	for _, part := range parts {
		if reason := reasonToIgnore(part); reason != "" {
			return reason
		}
	}
	return ""
}

// member reads one regular file of the archive.
func (a *archive) member(name string, r io.Reader) error {
	parts := splitPath(name)
	if reason := reasonToSkip(parts); reason != "" {
		a.out.Skip(reason)
		return nil
	}
	parts = a.unwrap(parts)
	if len(parts) == 1 && describesCorpus(parts[0]) {
		if isClassesFile(parts[0]) {
			a.classes = readClasses(r)
		}
		a.out.Skip(parts[0])
		return nil
	}

	e := a.entryOf(name, parts)
	if isTenxPart(e.name) {
		return a.keepPart(e, r)
	}
	return a.readMember(e, r)
}

// unwrap returns a member's path below the wrapper.
func (a *archive) unwrap(parts []string) []string {
	if !a.wrapperKnown {
		a.wrapper = guessWrapper(parts, a.outer.name)
		a.wrapperKnown = true
	}
	if len(parts) > 1 && parts[0] == a.wrapper {
		return parts[1:]
	}
	if a.wrapper != "" {
		a.out.Warn(reading.About{Path: a.outer.path},
			"%s: the top folder %q was taken to hold the whole archive but does not, "+
				"so its subfolders were used as labels; unpack the archive to get its own",
			a.outer.path, a.wrapper)
	}
	return parts
}

// guessWrapper takes the first member's top folder for a wrapper if it has
// subfolders, or a file such as a README, or the archive's own name.
func guessWrapper(parts []string, archiveName string) string {
	top, below := parts[0], parts[1:]
	if len(below) == 0 {
		return ""
	}
	if len(below) > 1 || describesCorpus(below[0]) || strings.HasPrefix(archiveName, top+".") {
		return top
	}
	return ""
}

func (a *archive) entryOf(name string, parts []string) entry {
	e := entry{
		path:  a.outer.path + "/" + name,
		id:    path.Join(parts...),
		name:  parts[len(parts)-1],
		label: a.outer.label,
		depth: a.outer.depth,
	}
	if !a.outer.sole {
		e.id = a.outer.id + "/" + e.id
	}
	if len(parts) > 1 && (a.outer.named || e.label == "") {
		e.label = parts[0]
	}
	return e
}

// A holder keeps back an archive's first member if that is plain text. Should no
// other follow, it is read as if it had been named alone, a document a line.
type holder struct {
	entry entry
	text  *decode.Window // nil if nothing is held
}

// keep reads a text to its end and holds it, unless it is too long for one document.
func (h *holder) keep(e entry, text *decode.Window) (held bool, err error) {
	for !text.AtEnd() {
		if text.Overfull() {
			return false, nil
		}
		if err := text.Fill(); err != nil {
			return false, err
		}
	}
	e.hold = nil
	*h = holder{entry: e, text: text}
	return true, nil
}

func (a *archive) readMember(e entry, r io.Reader) error {
	if err := a.release(); err != nil {
		return err
	}
	a.members++
	if a.members > 1 || !a.outer.lines || a.several {
		return a.read(e, r)
	}

	e.hold = &a.first
	e.mayBeMatrix = true
	offer := a.out.Matrix
	defer func() { a.out.Matrix = offer }()
	a.out.Matrix = a.keepMatrix
	return a.read(e, r)
}

func (a *archive) keepMatrix(m *reading.Matrix) error {
	a.matrix = m
	if m.Market == nil {
		return nil
	}
	data, err := io.ReadAll(m.Market)
	m.Market = bytes.NewReader(data)
	return err
}

func (a *archive) keepPart(e entry, r io.Reader) error {
	data, err := io.ReadAll(r)
	read := func(e entry) error {
		if e.readText != nil {
			return a.read(e, bytes.NewReader(data))
		}
		return a.readMember(e, bytes.NewReader(data))
	}
	a.parts = append(a.parts, part{entry: e, read: read})
	return locate(e.path, err)
}

// readParts reads the parts as a matrix if they make one, and otherwise as any members.
func (a *archive) readParts() error {
	if sets := tenxSets(a.parts); len(sets) > 0 {
		return a.readTenx(sets, a.outer.sole && a.first.text == nil)
	}
	for _, p := range a.parts {
		if err := p.read(p.entry); err != nil {
			return err
		}
	}
	return nil
}

// finish follows the last member. One that is still held was the only one.
func (a *archive) finish() error {
	if err := a.readParts(); err != nil {
		return err
	}
	if a.matrix != nil && a.out.Matrix == nil {
		return reading.ErrNumbers
	}
	if a.matrix != nil && a.outer.sole {
		return a.out.Matrix(a.matrix)
	}
	only := &a.first.entry
	only.named = true
	only.sole = a.outer.sole
	only.lines = true
	return a.release()
}

// release reads the member that was held back, if any.
func (a *archive) release() error {
	if a.matrix != nil {
		a.matrix = nil
		a.out.Skip(reading.MatrixNotAlone)
	}
	held := a.first
	if held.text == nil {
		return nil
	}
	a.first = holder{}
	return a.readPlain(held.entry, held.text)
}

func (in *input) readTar(e entry, c decode.Content) error {
	in.out.Formats.Add("tar")
	a := &archive{input: in, outer: e}
	stream := c.Reader()
	if err := a.tarMembers(tar.NewReader(stream)); err != nil {
		return err
	}
	// Reading to the end makes a decompressor check its sum.
	if _, err := io.Copy(io.Discard, stream); err != nil {
		return err
	}
	return a.finish()
}

func (a *archive) tarMembers(t *tar.Reader) error {
	for {
		header, err := t.Next()
		if err == io.EOF {
			return nil
		}
		if err != nil {
			return err
		}
		name := a.charset.FileName(header.Name, charmap.Windows1252)
		switch header.Typeflag {
		case tar.TypeDir, tar.TypeXGlobalHeader:
		case tar.TypeReg, tar.TypeCont, tar.TypeGNUSparse:
			if err := a.member(name, t); err != nil {
				return err
			}
		case tar.TypeLink:
			a.skipHardLink(name)
		default:
			a.out.Skip(irregularMember)
		}
	}
}

// skipHardLink warns of a second name for a file whose bytes have gone by.
func (a *archive) skipHardLink(name string) {
	a.out.Skip(irregularMember)
	if reasonToSkip(splitPath(name)) == "" {
		a.out.Warn(reading.About{Path: a.outer.path},
			"%s: %s is a hard link to another member, and was skipped; unpack the archive to count it too",
			a.outer.path, name)
	}
}
