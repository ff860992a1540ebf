package parquet

import (
	"errors"
	"io"

	"github.com/parquet-go/parquet-go/encoding/thrift"
)

const (
	// deepestThrift is far more than the format's own structures need, and spares the stack.
	deepestThrift = 32
	// leastStructBytes is one field and the end mark. Every struct in a list has a field,
	// and takes hundreds of bytes in memory.
	leastStructBytes = 3
)

// decodeThrift decodes the struct at the start of data, and returns its length. The
// error is io.ErrUnexpectedEOF if more data might mend it.
func decodeThrift(data []byte, into any) (size int, err error) {
	defer func() {
		if recover() != nil {
			err = errGarbled
		}
	}()
	// The decoder makes room for a list before it has seen the items, so see them first.
	protocol := new(thrift.CompactProtocol)
	r := protocol.NewReaderFromBytes(data)
	err = passThrift(r, thrift.STRUCT, 0)
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return 0, io.ErrUnexpectedEOF
	}
	if err != nil {
		return 0, errGarbled
	}
	size = r.BytesRead()
	if err := thrift.NewDecoder(protocol.NewReaderFromBytes(data[:size])).Decode(into); err != nil {
		return 0, errGarbled
	}
	return size, nil
}

// passThrift passes over one value. Parquet has no sets or maps.
func passThrift(r thrift.Reader, kind thrift.Type, depth int) (err error) {
	if depth > deepestThrift {
		return errGarbled
	}
	switch kind {
	case thrift.TRUE, thrift.FALSE, thrift.I8:
		_, err = r.ReadInt8()
	case thrift.I16, thrift.I32, thrift.I64:
		_, err = r.ReadInt64()
	case thrift.DOUBLE:
		_, err = r.ReadFloat64()
	case thrift.BINARY:
		_, err = r.ReadBytes()
	case thrift.LIST:
		err = passList(r, depth)
	case thrift.STRUCT:
		err = passStruct(r, depth)
	default:
		err = errGarbled
	}
	return err
}

func passList(r thrift.Reader, depth int) error {
	list, err := r.ReadList()
	if err != nil {
		return err
	}
	for range list.Size {
		start := r.BytesRead()
		if err := passThrift(r, list.Type, depth+1); err != nil {
			return err
		}
		if list.Type == thrift.STRUCT && r.BytesRead()-start < leastStructBytes {
			return errGarbled
		}
	}
	return nil
}

func passStruct(r thrift.Reader, depth int) error {
	for {
		field, err := r.ReadField()
		if err != nil || field.Type == thrift.STOP {
			return err
		}
		if field.Type == thrift.TRUE || field.Type == thrift.FALSE { // The type is the value.
			continue
		}
		if err := passThrift(r, field.Type, depth+1); err != nil {
			return err
		}
	}
}
