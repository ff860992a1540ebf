package table

// A cell may hold a list of numbers, such as an embedding. JSON and Parquet give it with an
// item on each line. In CSV it is as Python prints a list or an array, or as PostgreSQL does.

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/doccluster/doccluster/internal/document"
)

// elision is what NumPy prints for the middle of an array of over 1,000 numbers.
const elision = "..."

var (
	errNotFinite = errors.New("holds NaN, null or infinity; zeros or an empty cell stand for no vector")
	errElided    = errors.New(`has "..." in place of most of its numbers; write it from vectors.tolist()`)
)

// listItems yields the items of a cell, if that is a list.
func listItems(cell string) iter.Seq[string] {
	inside, isBracketed := unbracket(strings.TrimSpace(cell))
	if !isBracketed {
		return strings.SplitSeq(cell, "\n")
	}
	return strings.FieldsFuncSeq(inside, func(c rune) bool { return c == ',' || c <= ' ' })
}

// unbracket returns what is inside "[…]", "[[…]]", "{…}", "(…)" or "array([…], dtype=float32)".
func unbracket(cell string) (inside string, ok bool) {
	if strings.HasPrefix(cell, "array(") || strings.HasPrefix(cell, "tensor(") {
		_, cell, _ = strings.Cut(cell, "(")
		cell = cell[:strings.LastIndex(cell, "]")+1]
	}
	if strings.HasPrefix(cell, "[[") && strings.HasSuffix(cell, "]]") {
		cell = cell[1 : len(cell)-1]
	}
	for _, pair := range []string{"[]", "{}", "()"} {
		if strings.HasPrefix(cell, pair[:1]) && strings.HasSuffix(cell, pair[1:]) {
			return cell[1 : len(cell)-1], true
		}
	}
	return "", false
}

// parseItem reads "0.25", or "np.float32(0.25)" as NumPy 2 prints it in a list.
func parseItem(item string) (float64, error) {
	if strings.HasPrefix(item, "np.") {
		_, item, _ = strings.Cut(strings.TrimSuffix(item, ")"), "(")
	}
	number, err := strconv.ParseFloat(item, 64)
	switch {
	case err == nil:
		return number, nil
	case isMissing(item) || errors.Is(err, strconv.ErrRange):
		return 0, errNotFinite
	case item == elision:
		return 0, errElided
	}
	return 0, fmt.Errorf("is not a list of numbers: it has %.20q", item)
}

var missingItems = []string{"", "nan", "null", "none", "na"}

func isMissing(item string) bool {
	item = strings.TrimSpace(item)
	return slices.ContainsFunc(missingItems, func(missing string) bool { return strings.EqualFold(item, missing) })
}

// isVector reports whether a cell is a list of several numbers, even one with gaps.
func isVector(cell string) bool {
	numbers := 0
	for item := range listItems(cell) {
		_, err := parseItem(item)
		if err == nil {
			numbers++
		} else if err != errNotFinite && err != errElided {
			return false
		}
	}
	return numbers > 1
}

// A vectorParser reads the cells of a column of embeddings.
type vectorParser struct {
	numbers []float64 // of the last, kept for their room
}

// parse returns an empty vector for a cell that has none. Its errors have no subject.
func (p *vectorParser) parse(cell string) (*[]float32, error) {
	if isMissing(cell) && !strings.Contains(cell, "\n") {
		return new([]float32), nil
	}
	p.numbers = p.numbers[:0]
	for item := range listItems(cell) {
		number, err := parseItem(item)
		if err != nil {
			return nil, err
		}
		p.numbers = append(p.numbers, number)
	}
	vector := document.NewEmbedding(p.numbers)
	if vector == nil {
		return nil, errNotFinite
	}
	return vector, nil
}
