package corpora

import (
	"os"
	"path/filepath"
	"syscall"
)

// An input is one of the caller's paths while it is read.
type input struct {
	*pass
	meter   meter
	classes []string // names for labels that are numbers
}

// readPath reads a file, a folder or standard input. Sole says that it is the only path.
func (in *input) readPath(name string, sole bool) error {
	if name == stdinPath {
		return in.readStdin(sole)
	}
	info, err := os.Stat(name)
	if err != nil {
		return fileError(name, err)
	}
	e := entry{path: name, id: filepath.ToSlash(filepath.Clean(name)), name: filepath.Base(name)}
	if info.IsDir() {
		return in.readFolder(e, sole)
	}

	e.named = true
	e.sole = sole
	e.lines = sole
	if !sole {
		e.label = parentName(name)
	}
	in.classes = classesIn(filepath.Dir(name))
	return in.readFile(e)
}

// parentName returns the name of a file's folder, or "" if the path does not give it.
func parentName(file string) string {
	folder := filepath.Base(filepath.Dir(file))
	if folder == "." || !filepath.IsLocal(folder) {
		return ""
	}
	return folder
}

func (in *input) readStdin(sole bool) error {
	e := entry{path: "standard input", id: "stdin", named: true, sole: sole, lines: true}
	stdin := in.opts.Stdin
	if in.opts.Eager {
		stream := newPausingReader(stdin)
		defer stream.close()
		e.ready = stream.ready
		stdin = stream
	}
	return in.read(e, in.meter.packed(stdin))
}

func (in *input) readFolder(e entry, sole bool) error {
	root, err := realPath(e.path)
	if err != nil {
		return fileError(e.path, err)
	}
	if sole {
		e.id = ""
	} else {
		e.label = filepath.Base(root)
	}
	in.out.Formats.Add("folder")
	in.classes = classesIn(e.path)
	w := &walker{input: in, root: root, sole: sole, followed: map[string]bool{}}
	return w.walk(e, true)
}

func (in *input) readFile(e entry) error {
	flag := os.O_RDONLY
	if !e.named { // It is a regular file, and saying so spares four system calls.
		flag |= syscall.O_NONBLOCK
	}
	f, err := os.OpenFile(e.path, flag, 0)
	if err != nil {
		return fileError(e.path, err)
	}
	defer f.Close()
	e.file = f
	return in.read(e, in.meter.packed(f))
}
