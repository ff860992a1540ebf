package office

import (
	"bytes"
	"errors"
	"io"
	"strings"

	"github.com/richardlehane/mscfb"

	"github.com/doccluster/doccluster/corpora/internal/reading"
)

// maxDirectoryBytes is room for 2,000 streams. Listing more could take memory that
// grows with the square of their number.
const maxDirectoryBytes = 256 << 10

// A refusal says what a file is, and what to do about it.
type refusal struct{ kind, message string }

var (
	encrypted = refusal{
		kind:    "encrypted Office file",
		message: "it is an encrypted Office file; open it with its password and save a copy that has none",
	}
	oldWord = refusal{
		kind: "old .doc file",
		message: "it is in Word's old .doc format; save it as .docx, " +
			"or convert it with 'soffice --headless --convert-to docx FILE'",
	}
	oldExcel = refusal{
		kind: "old .xls file",
		message: "it is in Excel's old .xls format; save it as .xlsx, " +
			"or convert it with 'soffice --headless --convert-to xlsx FILE'",
	}
	otherCompound = refusal{
		kind:    "binary Office file",
		message: "it is a binary Office file, or a damaged one; save it as .docx, .xlsx, .eml or plain text",
	}
)

// IsCompound reports whether a file is a compound file, which is what Office saved
// before 2007, and still wraps an encrypted file in.
func IsCompound(head []byte) bool {
	return bytes.HasPrefix(head, []byte("\xd0\xcf\x11\xe0"))
}

// RefuseCompound reads nothing from a compound file, but says how to make it readable.
func RefuseCompound(in *reading.Input, file reading.Binary, out *reading.Output) error {
	r := refusalOf(file.Bytes)
	return reading.GiveUp(in, r.kind, errors.New(r.message), &out.Notes)
}

// refusalOf goes by the streams at the top. Those below belong to embedded objects.
func refusalOf(file io.ReaderAt) refusal {
	directory, err := mscfb.New(&limitedReaderAt{ReaderAt: file, left: maxDirectoryBytes})
	if err != nil {
		return otherCompound
	}
	for _, stream := range directory.File {
		if len(stream.Path) > 0 {
			continue
		}
		switch strings.ToLower(stream.Name) {
		case "encryptedpackage":
			return encrypted
		case "worddocument":
			return oldWord
		case "workbook", "book":
			return oldExcel
		}
	}
	return otherCompound
}

// A limitedReaderAt fails once it has given so many bytes.
type limitedReaderAt struct {
	io.ReaderAt
	left int
}

func (r *limitedReaderAt) ReadAt(b []byte, offset int64) (int, error) {
	r.left -= len(b)
	if r.left < 0 {
		return 0, io.ErrUnexpectedEOF
	}
	return r.ReaderAt.ReadAt(b, offset)
}
