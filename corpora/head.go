package corpora

import (
	"bytes"
	"io"

	"github.com/doccluster/doccluster/corpora/internal/decode"
)

// A headPool spares each small file a large allocation. It grows to one buffer for
// each level of containers.
type headPool struct{ spare [][]byte }

func (p *headPool) get() []byte {
	if len(p.spare) == 0 {
		return make([]byte, decode.HeadSize)
	}
	last := len(p.spare) - 1
	buffer := p.spare[last]
	p.spare = p.spare[:last]
	return buffer
}

func (p *headPool) put(buffer []byte) { p.spare = append(p.spare, buffer) }

// readHead fills buffer from r. If ready is not nil, a line is enough once the
// input goes quiet.
func readHead(r io.Reader, buffer []byte, ready func() bool) (decode.Content, error) {
	size := 0
	hasLine := false
	for size < len(buffer) {
		if ready != nil && hasLine && !ready() {
			break
		}
		n, err := r.Read(buffer[size:])
		hasLine = hasLine || bytes.ContainsAny(buffer[size:size+n], "\r\n")
		size += n
		if err == io.EOF {
			return decode.Content{Head: buffer[:size]}, nil
		}
		if err != nil {
			return decode.Content{}, err
		}
	}
	return decode.Content{Head: buffer[:size], Rest: r}, nil
}
