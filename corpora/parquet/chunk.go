package parquet

import (
	"errors"
	"hash/crc32"
	"io"
	"strings"

	"github.com/parquet-go/parquet-go/format"

	"github.com/doccluster/doccluster/internal/fault"
)

// usualHeader is room for the header of a page, unless that quotes long values.
const usualHeader = 512

// A chunk gives the cells of one column in one group of rows, and holds a page at a time.
// It goes by the pages, and never by the counts of rows, which some writers get wrong.
type chunk struct {
	file   *file
	column *column
	meta   *format.ColumnMetaData

	offset, end int64 // of the pages that have not been read
	entriesLeft int64 // in those
	dictionary  values

	page         page
	entry, value int // the next in the page
}

func (f *file) chunk(group int, col *column) *chunk {
	meta := &f.groups[group].Columns[col.index].MetaData
	start := meta.DataPageOffset
	if dictionary := meta.DictionaryPageOffset; dictionary > 0 && (dictionary < start || start == 0) {
		start = dictionary
	}
	return &chunk{
		file:        f,
		column:      col,
		meta:        meta,
		offset:      start,
		end:         start + meta.TotalCompressedSize,
		entriesLeft: meta.NumValues,
	}
}

// cell returns the column's part of the next row, or io.EOF. The items of a list are
// joined, until they are too large for a row.
func (c *chunk) cell() (string, error) {
	if err := c.fill(); err != nil {
		return "", err
	}
	if c.column.maxRepetition == 0 {
		return c.take()
	}
	if c.page.repetitions[c.entry] != 0 {
		return "", c.damaged(errors.New("it starts in the middle of a row"))
	}
	var cell strings.Builder
	keepsGaps := c.column.isVector() // There a null or a NaN is a fault, and must show.
	for first := true; ; first = false {
		item, err := c.take()
		if err != nil {
			return "", err
		}
		if (item != "" || keepsGaps) && cell.Len() <= c.file.opts.MaxDocumentBytes {
			if cell.Len() > 0 || (keepsGaps && !first) {
				cell.WriteByte('\n')
			}
			cell.WriteString(item)
		}
		err = c.fill()
		if err != nil && err != io.EOF {
			return "", err
		}
		if err == io.EOF || c.page.repetitions[c.entry] == 0 {
			return cell.String(), nil
		}
	}
}

// take takes the page's next entry.
func (c *chunk) take() (string, error) {
	isNull := c.page.definitions != nil && c.page.definitions[c.entry] < c.column.maxDefinition
	c.entry++
	if isNull {
		return "", nil
	}
	text := c.page.values.cell(c.value)
	c.value++
	if c.page.values.shared { // Each use of a dictionary's value is a further copy.
		return text, c.file.spend(int64(len(text)))
	}
	return text, nil
}

// fill makes sure that the page has an entry to take, or returns io.EOF.
func (c *chunk) fill() error {
	for c.entry == c.page.entries {
		if c.offset >= c.end && c.entriesLeft == 0 {
			return io.EOF
		}
		if err := c.nextPage(); err != nil {
			return err
		}
	}
	return nil
}

func (c *chunk) nextPage() error {
	if c.offset >= c.end {
		return c.damaged(errCount)
	}
	if c.offset < magicSize || c.offset >= c.file.pagesEnd {
		return c.damaged(errors.New("it lies outside the file"))
	}
	header, err := c.readHeader()
	if err != nil {
		return err
	}
	size := int64(header.CompressedPageSize)
	if size < 0 || size > c.file.pagesEnd-c.offset || header.UncompressedPageSize < 0 {
		return c.damaged(errWrongSize)
	}
	if err := c.file.spend(max(size, int64(header.UncompressedPageSize))); err != nil {
		return err
	}
	body, err := c.file.bytesAt(c.offset, size)
	if err != nil {
		return err
	}
	c.offset += size
	if header.CRC != 0 && uint32(header.CRC) != crc32.ChecksumIEEE(body) {
		return c.damaged(errors.New("its checksum is wrong"))
	}

	c.entry = 0
	c.value = 0
	c.page, err = c.decodePage(header, body)
	if err == nil || errors.Is(err, fault.ErrLimit) || is[unreadable](err) {
		return err
	}
	return c.damaged(err)
}

func (c *chunk) readHeader() (*format.PageHeader, error) {
	left := c.file.pagesEnd - c.offset
	for reach := int64(usualHeader); ; reach *= 4 {
		data, err := c.file.bytesAt(c.offset, min(reach, left))
		if err != nil {
			return nil, err
		}
		header := new(format.PageHeader)
		size, err := decodeThrift(data, header)
		if err == nil {
			c.offset += int64(size)
			return header, c.file.spend(int64(size))
		}
		if err != io.ErrUnexpectedEOF || reach >= left {
			return nil, c.damaged(errGarbled)
		}
	}
}

func (c *chunk) damaged(cause error) error {
	return damaged("a page of column %.40q: %v", c.column.name, cause)
}
