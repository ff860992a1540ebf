package office

import (
	"bytes"
	"fmt"
	"io"
	"net/url"
	"path"
	"strings"

	"github.com/klauspost/compress/zip"
)

// parts are the members of an archive, which name each other through relationships.
type parts struct {
	files map[string]*zip.File // by partKey
	// maxText bounds any one piece of text that is held in memory. It is never under
	// maxTagBytes, so that a low limit refuses no file for text that goes unused.
	maxText int
}

func partsOf(z *zip.Reader, maxDocumentBytes int) parts {
	p := parts{files: map[string]*zip.File{}, maxText: max(maxDocumentBytes, maxTagBytes)}
	for _, f := range z.File {
		p.files[partKey(f.Name)] = f
	}
	return p
}

// partKey is the same for all spellings of a name, which is a URL in any case.
func partKey(name string) string {
	if unescaped, err := url.PathUnescape(name); err == nil {
		name = unescaped
	}
	name = strings.ReplaceAll(name, `\`, "/")
	return strings.ToLower(path.Clean("/" + name))
}

func (p parts) has(name string) bool { return p.files[partKey(name)] != nil }

// open returns a scanner that is inside a part's root element. The caller closes it.
func (p parts) open(name string) (*scanner, error) {
	file := p.files[partKey(name)]
	if file == nil {
		return nil, fmt.Errorf("%.100s is missing", name)
	}
	in, err := file.Open()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file.Name, err)
	}
	return newScanner(file.Name, in, p.maxText), nil
}

// read has visit read what it wants of a part, and returns the part's first fault.
func (p parts) read(name string, visit func(*scanner)) error {
	s, err := p.open(name)
	if err != nil {
		return err
	}
	defer s.close()
	visit(s)
	return s.finish()
}

// mayHold looks for a word in a part, many times faster than the part can be parsed.
// It returns false only if the word is surely not there.
func (p parts) mayHold(name, word string) bool {
	s, err := p.open(name)
	if err != nil {
		return true
	}
	defer s.close()
	rest, err := io.ReadAll(io.LimitReader(s.source, maxTagBytes))
	return s.err != nil || err != nil || len(rest) == maxTagBytes || bytes.Contains(rest, []byte(word))
}

// links are the names of the parts that one part is related to.
type links struct {
	byID   map[string]string
	byKind map[string]string // the last word of the type, such as "styles"
}

// linksOf returns the relationships of a part, or for "" those of the archive.
func (p parts) linksOf(source string) (links, error) {
	found := links{byID: map[string]string{}, byKind: map[string]string{}}
	folder, base := path.Split(source)
	name := path.Join(folder, "_rels", base+".rels")
	if !p.has(name) {
		return found, nil
	}
	err := p.read(name, func(s *scanner) {
		for link := range s.childrenNamed("Relationship") {
			target := link.attr("Target")
			if !strings.HasPrefix(target, "/") {
				target = path.Join(folder, target)
			}
			found.byID[link.attr("Id")] = target
			found.byKind[path.Base(link.attr("Type"))] = target
		}
	})
	return found, err
}

// mainPart returns the name of the part that the archive is about, if its root element
// has the given name. A file too damaged to tell is known by the part's usual name.
// For a file of another kind it returns "".
func (p parts) mainPart(root, usual string) string {
	// What was read before a fault will do, since the main part is checked in its turn.
	top, _ := p.linksOf("")
	name := top.byKind["officeDocument"]
	if p.rootOf(name) == root {
		return name
	}
	if p.has(usual) {
		return usual
	}
	return ""
}

// rootOf returns the name of a part's root element, or "".
func (p parts) rootOf(name string) string {
	s, err := p.open(name)
	if err != nil {
		return ""
	}
	defer s.close()
	return s.root
}
