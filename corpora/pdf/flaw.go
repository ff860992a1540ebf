package pdf

import "fmt"

// A fileError is why one file cannot be read, though others may be.
type fileError int

const (
	damaged fileError = iota + 1
	encrypted
	scanned
	tooSlow
	// A worker that fails is out of memory, as a rule, but cannot tell.
	engineFailed
)

// kind is what a summary counts the file as.
func (f fileError) kind() string {
	switch f {
	case encrypted:
		return "encrypted PDF file"
	case scanned:
		return "PDF file with no text"
	case tooSlow:
		return "PDF file that took too long"
	}
	return "damaged PDF file"
}

func (f fileError) Error() string {
	switch f {
	case encrypted:
		return "the PDF file is encrypted; save a copy with no password"
	case scanned:
		return "the PDF file has no text, and is probably scanned; run OCR on it first"
	case tooSlow:
		return "the PDF file takes too long to read, and may be damaged"
	case engineFailed:
		return fmt.Sprintf("the PDF file is damaged, or needs over %d MiB of memory to read", maxEngineBytes>>20)
	}
	return "the PDF file is damaged or cut short"
}
