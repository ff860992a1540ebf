package corpora

import (
	"cmp"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
)

// readInput reads one of the caller's paths.
func (r *Reader) readInput(name string) error {
	sole := len(r.paths) == 1
	r.classes, r.meter = nil, meter{limit: r.opts.MaxExpansion}
	if name == "-" {
		e := entry{path: "standard input", id: "stdin", named: true, sole: sole, lines: true}
		if r.opts.Eager {
			stdin := newPausingReader(r.opts.Stdin)
			defer stdin.close()
			e.pause = stdin
			return r.read(e, r.meter.packed(stdin))
		}
		return r.read(e, r.meter.packed(r.opts.Stdin))
	}
	info, err := os.Stat(name)
	if err != nil {
		return plain(err)
	}
	e := entry{path: name, id: filepath.ToSlash(filepath.Clean(name)), name: filepath.Base(name)}
	if !info.IsDir() {
		if folder := filepath.Base(filepath.Dir(name)); !sole && filepath.IsLocal(folder) && folder != "." {
			e.label = folder
		}
		e.named, e.sole, e.lines = true, sole, sole
		r.loadClasses(filepath.Dir(name))
		return r.readFile(e)
	}

	root, err := realPath(name)
	if err != nil {
		return plain(err)
	}
	if sole {
		e.id = ""
	} else {
		e.label = filepath.Base(root)
	}
	r.saw("folder")
	r.loadClasses(name)
	return (&walker{r, root, map[string]bool{}}).walk(e, true)
}

func realPath(name string) (string, error) {
	abs, err := filepath.Abs(name)
	if err != nil {
		return "", err
	}
	return filepath.EvalSymlinks(abs)
}

func (r *Reader) readFile(e entry) error {
	flag := os.O_RDONLY
	if !e.named { // It is a regular file, and saying so spares four system calls.
		flag |= syscall.O_NONBLOCK
	}
	f, err := os.OpenFile(e.path, flag, 0)
	if err != nil {
		return plain(err)
	}
	defer f.Close()
	e.file = f
	return r.read(e, r.meter.packed(f))
}

type walker struct {
	*Reader
	root     string
	followed map[string]bool // the targets of links to folders
}

func (w *walker) walk(dir entry, top bool) error {
	children, err := os.ReadDir(dir.path)
	if err != nil {
		return plain(err)
	}
	// A folder that only wraps another, as unpacking often leaves, is no label.
	wraps := top && len(slices.DeleteFunc(slices.Clone(children), func(c fs.DirEntry) bool {
		return clutter(c.Name()) != "" || describesCorpus(c.Name())
	})) == 1
	for _, child := range children {
		name := child.Name()
		e := entry{path: filepath.Join(dir.path, name), id: path.Join(dir.id, name), name: name, label: dir.label}
		kind, reason := child.Type(), clutter(name)
		if reason == "" && kind&fs.ModeSymlink != 0 {
			kind, reason = w.follow(e.path)
		}
		switch {
		case reason != "":
			err = w.skip(reason)
		case kind.IsDir():
			if top {
				e.label = name
			}
			err = w.walk(e, wraps)
		case !kind.IsRegular():
			err = w.skip("pipe or device")
		case top && describesCorpus(name):
			err = w.skip(name)
		default:
			err = w.readFile(e)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// follow returns what a link leads to, or the reason not to go there.
func (w *walker) follow(link string) (kind fs.FileMode, reason string) {
	info, err := os.Stat(link)
	target, realErr := realPath(link)
	if cmp.Or(err, realErr) != nil {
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

func within(inner, outer string) bool {
	rel, err := filepath.Rel(outer, inner)
	return err == nil && filepath.IsLocal(rel)
}

// clutter returns the reason to pass over a file or folder, going by its name.
func clutter(name string) string {
	switch {
	case strings.HasPrefix(name, "."):
		return "hidden file"
	case strings.HasPrefix(name, "~$"), name == "__MACOSX", strings.EqualFold(name, "Thumbs.db"), strings.EqualFold(name, "desktop.ini"):
		return "system file"
	}
	return ""
}

// describesCorpus reports whether a file at the top of a folder is about the
// documents and not one of them.
func describesCorpus(name string) bool {
	stem, _, _ := strings.Cut(strings.ToLower(name), ".")
	return stem == "readme" || stem == "license" || stem == "licence" || strings.EqualFold(name, classesFile)
}

// classesFile names the labels 1, 2, 3, … of the tables beside it, one a line.
const classesFile = "classes.txt"

func (r *Reader) loadClasses(dir string) {
	name := filepath.Join(dir, classesFile)
	if info, err := os.Stat(name); err != nil || !info.Mode().IsRegular() {
		return
	}
	if f, err := os.Open(name); err == nil {
		defer f.Close()
		r.readClasses(f)
	}
}

func (r *Reader) readClasses(in io.Reader) {
	data, _ := io.ReadAll(io.LimitReader(in, 1<<20)) // At worst the labels stay numbers.
	r.classes = nil
	for line := range strings.Lines(new(repairs).clean(decodeWhole(data))) {
		r.classes = append(r.classes, strings.TrimSpace(line))
	}
}
