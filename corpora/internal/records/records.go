// Package records reads bibliographies.
package records

import (
	"errors"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/reading"
)

func OpensRIS(string, bool) bool { return false }

func ReadRIS(*reading.Input, *decode.Window, *reading.Output) error { return errors.ErrUnsupported }

func OpensPubMed(string, bool) bool { return false }

func ReadPubMed(*reading.Input, *decode.Window, *reading.Output) error { return errors.ErrUnsupported }

func OpensWebOfScience(string, bool) bool { return false }

func ReadWebOfScience(*reading.Input, *decode.Window, *reading.Output) error {
	return errors.ErrUnsupported
}

func OpensBibTeX(string, bool) bool { return false }

func ReadBibTeX(*reading.Input, *decode.Window, *reading.Output) error { return errors.ErrUnsupported }
