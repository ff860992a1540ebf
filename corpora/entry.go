package corpora

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"os"
	"path"
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/formats"
	"github.com/doccluster/doccluster/corpora/internal/reading"
)

// An entry is a file, or what a container holds in place of one.
type entry struct {
	path  string // for messages
	id    string
	name  string // whose extension hints at the format
	label string

	named bool // the caller asked for it, so it is an error if it cannot be read
	sole  bool // there is nothing else to read
	lines bool // if it is plain text, each line is a document
	depth int  // containers round it

	file  *os.File    // if it is one
	ready func() bool // if it is a stream whose pauses should not be waited out
	hold  *holder     // if it is in an archive that may hold nothing else

	mayBeMatrix bool                       // though it is not the sole input
	readText    func(*decode.Window) error // if its format is known from the files beside it
}

func (e entry) extension() string { return strings.ToLower(path.Ext(e.name)) }

// describe returns what the reader of a format may know of an entry.
func (in *input) describe(e entry) *reading.Input {
	return &reading.Input{
		Path:        e.path,
		ID:          e.id,
		Label:       e.label,
		Named:       e.named,
		Sole:        e.sole,
		Lines:       e.lines && !in.opts.Paragraphs,
		MayBeMatrix: e.sole || e.mayBeMatrix,
		Classes:     in.classes,
		Options:     in.opts.forFormats(),
	}
}

// read reads an entry of any kind.
func (in *input) read(e entry, r io.Reader) error {
	buffer := in.heads.get()
	defer in.heads.put(buffer)
	c, err := readHead(r, buffer, e.ready)
	if err == nil {
		err = in.readContent(e, c)
	}
	return locate(e.path, err)
}

func (in *input) readContent(e entry, c decode.Content) error {
	if open := containerOf(e, c.Head); open != nil {
		e.depth++
		if err := checkDepth(e.depth, in.opts.MaxArchiveDepth); err != nil {
			return err
		}
		return open(in, e, c)
	}
	if format := formats.OfBinary(c.Head); format != nil {
		return in.readBinary(e, c, format)
	}
	return in.readText(e, c)
}

func (in *input) readBinary(e entry, c decode.Content, format *formats.Format) error {
	file, err := in.randomAccess(e, c, format.Description)
	if err != nil {
		return err
	}
	return format.ReadBinary(in.describe(e), file, &in.out)
}

func (in *input) readText(e entry, c decode.Content) error {
	clues := formats.Clues{Chosen: in.opts.Format, Extension: e.extension(), Named: e.named}
	if !e.named && len(in.opts.TextColumns) == 0 {
		clues.Member = e.name
	}
	w, err := in.decoder.Open(decode.Source{
		Content:  c,
		Path:     e.path,
		Ready:    e.ready,
		IsBinary: func(head []byte) bool { return formats.Unreadable(head) != "" },
		DecodesItself: func(opening string) bool {
			format := formats.OfText(clues, opening)
			return format != nil && format.DecodesItself
		},
	})
	if err == decode.ErrBinary {
		return in.unreadable(e, formats.Unreadable(c.Head))
	}
	if err != nil {
		return err
	}
	switch format := formats.OfText(clues, w.Text()); {
	case e.readText != nil:
		return e.readText(w)
	case format == nil:
		return in.readPlain(e, w)
	case format.ReadText == nil:
		return in.unreadable(e, "file that is not "+format.Description)
	default:
		return format.ReadText(in.describe(e), w, &in.out)
	}
}

// readPlain reads text that neither its name nor its opening explains.
func (in *input) readPlain(e entry, w *decode.Window) error {
	if e.hold != nil {
		held, err := e.hold.keep(e, w)
		if held || err != nil {
			return err
		}
		// It is too long to be one document.
		e.named = true
		e.lines = true
	}
	return formats.ReadPlain(in.describe(e), w, &in.out)
}

// unreadable skips an entry, or refuses it if the caller asked for nothing else.
func (in *input) unreadable(e entry, what string) error {
	if e.named && e.sole {
		return fmt.Errorf("cannot read a %s", what)
	}
	in.out.Skip(what)
	return nil
}

// randomAccess returns the entry's file, or else its bytes in memory. What says
// what the entry is, for a message.
func (in *input) randomAccess(e entry, c decode.Content, what string) (reading.Binary, error) {
	if e.file != nil {
		if info, err := e.file.Stat(); err == nil && info.Mode().IsRegular() {
			in.meter.in += info.Size() - int64(len(c.Head))
			return reading.Binary{Bytes: e.file, Size: info.Size()}, nil
		}
	}
	limit := in.opts.MaxDocumentBytes
	oneTooMany := min(int64(limit), math.MaxInt64-1) + 1
	data, err := io.ReadAll(io.LimitReader(c.Reader(), oneTooMany))
	if err != nil {
		return reading.Binary{}, err
	}
	if len(data) > limit {
		return reading.Binary{}, reading.TooLarge(what+" that is piped or nested, and so held in memory,", limit)
	}
	return reading.Binary{Bytes: bytes.NewReader(data), Size: int64(len(data))}, nil
}
