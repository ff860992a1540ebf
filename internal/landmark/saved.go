package landmark

import (
	"encoding/binary"
	"encoding/json"
	"errors"
	"math"
	"slices"
)

// saved is a [Blend] as a model holds it. The vectors are little-endian float32.
type saved struct {
	Width      int     `json:"width"`
	LeastShare float64 `json:"least_share"`
	Nearest    int     `json:"nearest"`
	Blank      []byte  `json:"blank"`
	Mean       []byte  `json:"mean"`
	Landmarks  []byte  `json:"landmarks"` // one after another
}

var errUnsound = errors.New("its landmarks are damaged")

// MarshalJSON implements [json.Marshaler].
func (b *Blend) MarshalJSON() ([]byte, error) {
	s := saved{Width: b.Width, LeastShare: b.LeastShare, Blank: encode(b.Blank)}
	if m := b.Map; m != nil {
		points := make([]float32, m.count*m.width())
		for at := range points {
			points[at] = m.points[m.offset(at/m.width(), at%m.width())]
		}
		s.Nearest = m.nearest
		s.Mean = encode(m.mean)
		s.Landmarks = encode(points)
	}
	return json.Marshal(s)
}

// UnmarshalJSON refuses whatever [Blend.Join] could not work with.
func (b *Blend) UnmarshalJSON(data []byte) error {
	var s saved
	if err := json.Unmarshal(data, &s); err != nil {
		return err
	}
	blank, mean, points := decode(s.Blank), decode(s.Mean), decode(s.Landmarks)
	isShare := 0 <= s.LeastShare && s.LeastShare < 1
	if s.Width < 0 || !isShare || (blank != nil && len(blank) != s.Width) {
		return errUnsound
	}
	if slices.ContainsFunc(slices.Concat(blank, mean, points), isNoCoordinate) {
		return errUnsound
	}
	*b = Blend{Width: s.Width, LeastShare: s.LeastShare, Blank: blank}
	if points == nil {
		return nil
	}

	if s.Width == 0 || len(mean) != s.Width || len(points)%s.Width != 0 {
		return errUnsound
	}
	if s.Nearest < 1 || s.Nearest > min(mostNearest, len(points)/s.Width-1) {
		return errUnsound
	}
	b.Map = &Map{mean: mean, nearest: s.Nearest}
	b.Map.setPoints(points)
	return nil
}

// isNoCoordinate is true of what no unit vector has, even after rounding.
func isNoCoordinate(v float32) bool {
	const slack = 1e-3
	return !(math.Abs(float64(v)) <= 1+slack)
}

const floatBytes = 4

func encode(values []float32) []byte {
	var data []byte
	for _, v := range values {
		data = binary.LittleEndian.AppendUint32(data, math.Float32bits(v))
	}
	return data
}

// decode returns nil for no values.
func decode(data []byte) []float32 {
	var values []float32
	for ; len(data) >= floatBytes; data = data[floatBytes:] {
		values = append(values, math.Float32frombits(binary.LittleEndian.Uint32(data)))
	}
	return values
}
