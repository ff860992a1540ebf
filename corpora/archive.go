package corpora

import (
	"io"
	"path"
	"slices"
	"strings"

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
				"so its subfolders were used as labels",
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
