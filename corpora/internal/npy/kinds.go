package npy

import (
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/decode"
)

// A kind is a type of number, in one order of bytes.
type kind struct {
	size      int
	decode    func(littleEndian []byte) float64
	bigEndian bool
}

// kinds are by NumPy's codes. Unsigned bytes are left out, since they are most often
// packed bits.
var kinds = map[string]kind{
	"i1": {size: 1, decode: fromInt8},
	"f2": {size: 2, decode: fromFloat16},
	"f4": {size: 4, decode: fromFloat32},
	"f8": {size: 8, decode: fromFloat64},
}

func fromInt8(b []byte) float64    { return float64(int8(b[0])) }
func fromFloat16(b []byte) float64 { return float64(decode.Half(binary.LittleEndian.Uint16(b))) }
func fromFloat32(b []byte) float64 {
	return float64(math.Float32frombits(binary.LittleEndian.Uint32(b)))
}
func fromFloat64(b []byte) float64 { return math.Float64frombits(binary.LittleEndian.Uint64(b)) }

// kindOf reads a type such as "<f4".
func kindOf(descr string) (kind, error) {
	code := strings.TrimLeft(descr, "<>|=")
	if strings.HasPrefix(code, "O") {
		return kind{}, errPickled
	}
	k, known := kinds[code]
	if !known {
		return k, fmt.Errorf("the array's type is %.20q, and not float16, float32, float64 or int8; %s",
			descr, howToSave)
	}
	k.bigEndian = strings.HasPrefix(descr, ">")
	return k, nil
}

// toLittleEndian turns numbers round in place, if they are not so already.
func (k kind) toLittleEndian(data []byte) {
	if !k.bigEndian {
		return
	}
	for number := range slices.Chunk(data, k.size) {
		slices.Reverse(number)
	}
}
