package office

import (
	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/internal/fault"
)

const (
	// freeExpansion is the size up to which the option MaxExpansion does not apply.
	freeExpansion = 32 << 20
	// entryBytes is about what an entry of a list takes, with the list's room to grow.
	entryBytes = 64
)

// An expansion compares a workbook's size with what it makes that the archive's own
// sizes do not show: one shared text can fill any number of cells, and an entry of a
// list can take far more memory than XML.
type expansion struct {
	fileBytes, made int64
	limit           int
}

func (e *expansion) add(bytes int) error {
	e.made += int64(bytes)
	if e.made <= freeExpansion || e.made/int64(e.limit) <= e.fileBytes {
		return nil
	}
	return fault.OverLimit(reading.OptionMaxExpansion, e.limit,
		"it unpacks to more than %d times its size; %v raises the limit", e.limit, reading.OptionMaxExpansion)
}

// addEntry stops a scanner whose list has grown too long.
func (e *expansion) addEntry(s *scanner) {
	if err := e.add(entryBytes); err != nil {
		s.fail(err)
	}
}
