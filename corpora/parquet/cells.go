package parquet

// This file writes values as a CSV export would, so that package table can tell numbers
// and dates from text.

import (
	"bytes"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"time"
	"unicode/utf8"

	"github.com/parquet-go/parquet-go/deprecated"
	"github.com/parquet-go/parquet-go/format"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/internal/document"
)

const (
	secondsPerDay = 24 * 60 * 60
	// unixJulianDay is 1 January 1970.
	unixJulianDay = 2_440_588
	// maxHexBytes is room for a hash or a 256-bit decimal. Longer binary data is no id.
	maxHexBytes = 32
	// maxScale is more decimal places than 256 bits have digits.
	maxScale  = 80
	uuidBytes = 16
	halfBytes = 2

	timeLayout      = "15:04:05.999999999"
	timestampLayout = time.DateOnly + " " + timeLayout
)

func (c *column) int32Cell(n int32) string {
	if c.isUnsigned() {
		return strconv.FormatUint(uint64(uint32(n)), 10)
	}
	return c.int64Cell(int64(n))
}

func (c *column) int64Cell(n int64) string {
	e := c.element
	switch logical := e.LogicalType.Value.(type) {
	case *format.TimestampType:
		return sinceEpoch(n, logical.Unit).Format(timestampLayout)
	case *format.TimeType:
		return sinceEpoch(n, logical.Unit).Format(timeLayout)
	}
	switch {
	case is[*format.DateType](e.LogicalType.Value), converted(e, deprecated.Date):
		return time.Unix(n*secondsPerDay, 0).UTC().Format(time.DateOnly)
	case converted(e, deprecated.TimestampMillis):
		return time.UnixMilli(n).UTC().Format(timestampLayout)
	case converted(e, deprecated.TimestampMicros):
		return time.UnixMicro(n).UTC().Format(timestampLayout)
	case converted(e, deprecated.TimeMillis):
		return time.UnixMilli(n).UTC().Format(timeLayout)
	case converted(e, deprecated.TimeMicros):
		return time.UnixMicro(n).UTC().Format(timeLayout)
	case c.isDecimal():
		return c.decimalCell(big.NewInt(n))
	case c.isUnsigned():
		return strconv.FormatUint(uint64(n), 10)
	}
	return strconv.FormatInt(n, 10)
}

func sinceEpoch(n int64, unit format.TimeUnit) time.Time {
	switch unit.Value.(type) {
	case *format.MilliSeconds:
		return time.UnixMilli(n).UTC()
	case *format.MicroSeconds:
		return time.UnixMicro(n).UTC()
	}
	return time.Unix(0, n).UTC()
}

// int96Cell writes the timestamps of Spark and Hive: nanoseconds, and then a Julian day.
func int96Cell(v deprecated.Int96) string {
	nanoseconds := int64(v[1])<<32 | int64(v[0])
	days := int64(v[2]) - unixJulianDay
	return time.Unix(days*secondsPerDay, nanoseconds).UTC().Format(timestampLayout)
}

func (c *column) isUnsigned() bool {
	e := c.element
	if logical, ok := e.LogicalType.Value.(*format.IntType); ok {
		return !logical.IsSigned
	}
	return converted(e, deprecated.Uint32) || converted(e, deprecated.Uint64)
}

func (c *column) isDecimal() bool {
	return is[*format.DecimalType](c.element.LogicalType.Value) || converted(c.element, deprecated.Decimal)
}

func (c *column) decimalCell(unscaled *big.Int) string {
	scale := c.element.Scale.V
	if logical, ok := c.element.LogicalType.Value.(*format.DecimalType); ok {
		scale = logical.Scale
	}
	if scale < 0 || scale > maxScale {
		return fmt.Sprintf("%ve%d", unscaled, -int64(scale))
	}
	power := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(scale)), nil)
	return new(big.Rat).SetFrac(unscaled, power).FloatString(int(scale))
}

// signedBigEndian reads a number in two's complement.
func signedBigEndian(b []byte) *big.Int {
	n := new(big.Int).SetBytes(b)
	if len(b) > 0 && int8(b[0]) < 0 {
		n.Sub(n, new(big.Int).Lsh(big.NewInt(1), uint(8*len(b))))
	}
	return n
}

func float32Cell(x float32) string { return floatCell(float64(x), 32) }
func float64Cell(x float64) string { return floatCell(x, 64) }

// floatCell keeps whole numbers whole, since pandas makes floats of ids that have a gap.
func floatCell(x float64, bits int) string {
	const longestWhole = 1e21 // as in JSON
	switch {
	case math.IsNaN(x):
		return ""
	case x == math.Trunc(x) && math.Abs(x) < longestWhole:
		return strconv.FormatFloat(x, 'f', -1, bits)
	}
	return strconv.FormatFloat(x, 'g', -1, bits)
}

func (c *column) isString() bool {
	return is[*format.StringType](c.element.LogicalType.Value) || converted(c.element, deprecated.UTF8)
}

// cellType leaves that of a number, a date or a list to show in its text.
func (c *column) cellType() document.CellType {
	if c.isString() {
		return document.StringCell
	}
	return ""
}

func (c *column) bytesCell(b []byte) string {
	logical := c.element.LogicalType.Value
	switch {
	case c.isString():
		return c.textCell(b)
	case is[*format.UUIDType](logical) && len(b) == uuidBytes:
		return fmt.Sprintf("%x-%x-%x-%x-%x", b[:4], b[4:6], b[6:8], b[8:10], b[10:])
	case is[*format.Float16Type](logical) && len(b) == halfBytes:
		return float32Cell(decode.Half(binary.LittleEndian.Uint16(b)))
	case c.isDecimal() && len(b) <= maxHexBytes:
		return c.decimalCell(signedBigEndian(b))
	}
	return c.binaryCell(b)
}

func (c *column) textCell(b []byte) string {
	if utf8.Valid(b) {
		return string(b)
	}
	c.hadRepairs = true
	return decode.Whole(b)
}

// binaryCell judges bytes of no stated kind. Hive and Impala store text so, and others
// store hashes and pictures.
func (c *column) binaryCell(b []byte) string {
	switch {
	case utf8.Valid(b) && !bytes.ContainsFunc(b, isControl):
		return string(b)
	case len(b) <= maxHexBytes:
		return hex.EncodeToString(b)
	case decode.LooksBinary(b):
		c.hadBlobs = true
		return ""
	}
	return c.textCell(b)
}

// isControl reports whether a character has no place in text.
func isControl(c rune) bool { return c < ' ' && c != '\t' && c != '\n' && c != '\r' }
