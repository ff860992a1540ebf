package corpora

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"

	"golang.org/x/text/encoding/charmap"
)

// A walker reads a folder and all that is under it.
type walker struct {
	*input
	root     string
	sole     bool            // there is no other input
	followed map[string]bool // the targets of links to folders
}

// walk reads a folder. If it is the top one, its subfolders are labels.
func (w *walker) walk(dir entry, top bool) error {
	children, err := os.ReadDir(dir.path)
	if err != nil {
		return fileError(dir.path, err)
	}
	// A folder that only wraps another, as unpacking often leaves, is no label.
	wraps := top && countContents(children) == 1
	if sets := tenxSets(w.tenxParts(dir, children)); len(sets) > 0 {
		if err := w.readTenx(sets, top && w.sole); err != nil {
			return locate(dir.path, err)
		}
		children = slices.DeleteFunc(children, func(child fs.DirEntry) bool { return isTenxPart(child.Name()) })
	}
	for _, child := range children {
		e := w.entryOf(dir, child)
		name := e.name
		kind, reason := w.inspect(child, e.path)
		switch {
		case reason != "":
			w.out.Skip(reason)
		case kind.IsDir():
			if top {
				e.label = name
			}
			err = w.walk(e, wraps)
		case !kind.IsRegular():
			w.out.Skip("pipe or device")
		case top && describesCorpus(name):
			w.out.Skip(name)
		default:
			err = w.readFile(e)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (w *walker) entryOf(dir entry, child fs.DirEntry) entry {
	name := w.charset.FileName(child.Name(), charmap.Windows1252)
	return entry{path: filepath.Join(dir.path, child.Name()), id: path.Join(dir.id, name), name: name, label: dir.label}
}

func (w *walker) tenxParts(dir entry, children []fs.DirEntry) []part {
	var parts []part
	for _, child := range children {
		if isTenxPart(child.Name()) && reasonToIgnore(child.Name()) == "" && !child.IsDir() {
			parts = append(parts, part{entry: w.entryOf(dir, child), read: w.readFile})
		}
	}
	return parts
}

// countContents counts the children that are or may hold documents.
func countContents(children []fs.DirEntry) int {
	n := 0
	for _, child := range children {
		if reasonToIgnore(child.Name()) == "" && !describesCorpus(child.Name()) {
			n++
		}
	}
	return n
}

// inspect returns what a child is or leads to, or the reason to pass over it.
func (w *walker) inspect(child fs.DirEntry, path string) (kind fs.FileMode, reason string) {
	if reason := reasonToIgnore(child.Name()); reason != "" {
		return 0, reason
	}
	if child.Type()&fs.ModeSymlink != 0 {
		return w.follow(path)
	}
	return child.Type(), ""
}

// follow returns what a link leads to, or the reason not to go there.
func (w *walker) follow(link string) (kind fs.FileMode, reason string) {
	info, statErr := os.Stat(link)
	target, pathErr := realPath(link)
	if statErr != nil || pathErr != nil {
		return 0, "broken link"
	}
	if info.IsDir() {
		if within(target, w.root) || within(w.root, target) || w.followed[target] {
			return 0, "link to a folder that is read anyway"
		}
		w.followed[target] = true
	}
	return info.Mode().Type(), ""
}

func realPath(name string) (string, error) {
	abs, err := filepath.Abs(name)
	if err != nil {
		return "", err
	}
	return filepath.EvalSymlinks(abs)
}

func within(inner, outer string) bool {
	rel, err := filepath.Rel(outer, inner)
	return err == nil && filepath.IsLocal(rel)
}
