package parquet

import (
	"math"
	"strings"

	"github.com/parquet-go/parquet-go/deprecated"
	"github.com/parquet-go/parquet-go/format"
)

// deepestField keeps a field's levels within a byte.
const deepestField = math.MaxUint8

// A column is a leaf of the schema. Each of its values has two levels, as in Dremel:
// of repetition, which is 0 where a row starts, and of definition, which is below the
// greatest for a null or an empty list.
type column struct {
	field
	index   int
	element *format.SchemaElement

	// What has been met in its cells.
	hadBlobs, hadRepairs bool
}

// A field is a place in the schema.
type field struct {
	name                         string // with dots, and without the inner parts of lists and maps
	depth                        int
	maxRepetition, maxDefinition byte
}

func (c *column) physical() format.Type { return c.element.Type.V }

// isVector reports whether the column is lists of numbers, such as embeddings or tokens.
func (c *column) isVector() bool {
	isHalf := is[*format.Float16Type](c.element.LogicalType.Value)
	isBytes := c.physical() == format.ByteArray || (c.physical() == format.FixedLenByteArray && !isHalf)
	return c.maxRepetition > 0 && !isBytes
}

// A role is what a group is to its children's names.
type role int

const (
	plainGroup role = iota
	collection      // a list or map, whose one child repeats and has no name to show
	listEntry       // that child in a list, whose own child is the item
	mapEntry        // that child in a map
)

// A schemaWalk goes through the elements of a schema, which list its tree depth first.
type schemaWalk struct {
	rest    []format.SchemaElement
	columns []*column
	spend   func(bytes int64) error
}

func columnsOf(schema []format.SchemaElement, spend func(int64) error) ([]*column, error) {
	if len(schema) == 0 {
		return nil, damaged("it has no schema")
	}
	w := &schemaWalk{rest: schema[1:], spend: spend}
	err := w.children(&schema[0], field{}, plainGroup)
	return w.columns, err
}

func (w *schemaWalk) children(group *format.SchemaElement, at field, as role) error {
	for range group.NumChildren.V {
		if len(w.rest) == 0 || at.depth == deepestField {
			return damaged("its schema is garbled")
		}
		child := &w.rest[0]
		w.rest = w.rest[1:]
		inner := at.child(child, as)
		if err := w.spend(int64(len(inner.name))); err != nil {
			return err
		}
		if child.Type.Valid && child.NumChildren.V == 0 {
			w.columns = append(w.columns, &column{field: inner, index: len(w.columns), element: child})
			continue
		}
		if err := w.children(child, inner, roleOf(child, group, as)); err != nil {
			return err
		}
	}
	return nil
}

// child returns the field of an element whose parent is f.
func (f field) child(e *format.SchemaElement, parent role) field {
	f.depth++
	switch e.RepetitionType.V {
	case format.Optional:
		f.maxDefinition++
	case format.Repeated:
		f.maxDefinition++
		f.maxRepetition++
	}
	switch {
	case f.depth == 1:
		f.name = e.Name
	case parent == plainGroup:
		f.name += "." + e.Name
	case parent == mapEntry: // As "keys" and "values", since a "key" would be taken for the id.
		f.name += "." + e.Name + "s"
	}
	return f
}

// roleOf follows the format's rules for lists, those of old writers included.
func roleOf(group, parent *format.SchemaElement, parentRole role) role {
	hasOneChild := group.NumChildren.V == 1
	isItem := !hasOneChild || group.Name == "array" || strings.HasSuffix(group.Name, "_tuple")
	switch {
	case parentRole == collection && !isList(parent):
		return mapEntry
	case hasOneChild && (isList(group) || isMap(group)):
		return collection
	case parentRole == collection && !isItem:
		return listEntry
	}
	return plainGroup
}

func isList(e *format.SchemaElement) bool {
	return is[*format.ListType](e.LogicalType.Value) || converted(e, deprecated.List)
}

func isMap(e *format.SchemaElement) bool {
	isOldMap := converted(e, deprecated.Map) || converted(e, deprecated.MapKeyValue)
	return isOldMap || is[*format.MapType](e.LogicalType.Value)
}

// converted reports whether an element has one of the annotations that came before logical types.
func converted(e *format.SchemaElement, t deprecated.ConvertedType) bool {
	return e.ConvertedType.Valid && e.ConvertedType.V == t
}

func is[T any](v any) bool {
	_, ok := v.(T)
	return ok
}
