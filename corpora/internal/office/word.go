package office

import (
	"errors"

	"github.com/klauspost/compress/zip"

	"github.com/doccluster/doccluster/corpora/internal/reading"
)

func IsWord(*zip.Reader) bool { return false }

func ReadWord(*reading.Input, reading.Binary, *reading.Output) error { return errors.ErrUnsupported }
