package corpora

import (
	"fmt"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/klauspost/compress/zip"
)

// An archive treats the members of a zip or tar as the files of a folder.
type archive struct {
	*Reader
	outer entry
	// wrapper is a folder that holds everything, and so is no label. A tar shows
	// its members one by one, so there it is a guess from the first.
	wrapper string
	known   bool
	members int
	holder  holder
}

// A holder keeps back an archive's first member if that is plain text. Should no
// other follow, it is read as if it had been named alone, a document a line.
type holder struct {
	entry entry
	text  *window
}

func newArchive(r *Reader, outer entry) *archive { return &archive{Reader: r, outer: outer} }

func splitPath(name string) []string {
	parts := strings.FieldsFunc(name, func(c rune) bool { return c == '/' || c == '\\' })
	return slices.DeleteFunc(parts, func(part string) bool { return part == "." || part == ".." })
}

func clutterIn(parts []string) string {
	for _, part := range parts {
		if reason := clutter(part); reason != "" {
			return reason
		}
	}
	return ""
}

func (a *archive) findWrapper(files []*zip.File) {
	for _, f := range files {
		if parts := splitPath(f.Name); len(parts) == 0 || clutterIn(parts) != "" {
			continue
		} else if len(parts) == 1 || a.known && parts[0] != a.wrapper {
			a.wrapper, a.known = "", true
			return
		} else {
			a.wrapper, a.known = parts[0], true
		}
	}
}

func (a *archive) zipMember(f *zip.File) error {
	if f.Mode()&fs.ModeType != 0 {
		return a.skip("link or device in an archive")
	}
	if f.Flags&1 != 0 {
		return fmt.Errorf("%s is encrypted; unpack the archive first", f.Name)
	}
	in, err := f.Open()
	if err != nil {
		return fmt.Errorf("%s: %w", f.Name, err)
	}
	defer in.Close()
	return a.member(f.Name, a.meter.unpacked(in))
}

func (a *archive) member(name string, in io.Reader) error {
	parts := splitPath(name)
	if len(parts) == 0 {
		return a.skip("file with no name")
	} else if reason := clutterIn(parts); reason != "" {
		return a.skip(reason)
	}
	base := parts[len(parts)-1]
	if !a.known {
		if a.known = true; len(parts) > 2 || len(parts) == 2 && (describesCorpus(base) || strings.HasPrefix(a.outer.name, parts[0]+".")) {
			a.wrapper = parts[0]
		}
	}
	if len(parts) > 1 && parts[0] == a.wrapper {
		parts = parts[1:]
	} else if a.wrapper != "" {
		a.warn("%s: the top folder %q was taken to hold the whole archive but does not, so its subfolders were used as labels", a.outer.path, a.wrapper)
	}
	if len(parts) == 1 && describesCorpus(base) {
		if strings.EqualFold(base, classesFile) {
			a.readClasses(in)
		}
		return a.skip(base)
	}

	e := entry{path: a.outer.path + "/" + name, id: path.Join(parts...), name: base, label: a.outer.label, depth: a.outer.depth}
	if !a.outer.sole {
		e.id = a.outer.id + "/" + e.id
	}
	if len(parts) > 1 && (a.outer.named || e.label == "") {
		e.label = parts[0]
	}
	if err := a.release("text"); err != nil {
		return err
	}
	if a.members++; a.members == 1 && a.outer.lines {
		e.hold = &a.holder
	}
	return a.read(e, in)
}

func (a *archive) finish() error {
	if a.holder.text != nil {
		e := &a.holder.entry
		e.named, e.sole, e.lines = true, a.outer.sole, true
	}
	return a.release("")
}

// release reads the member that was held back, if any, in the given format.
func (a *archive) release(format string) error {
	e, text := a.holder.entry, a.holder.text
	if text == nil {
		return nil
	}
	a.holder, e.hold = holder{}, nil
	if format == "" {
		return a.readPlain(e, text)
	}
	return a.readWhole(e, text, format)
}
