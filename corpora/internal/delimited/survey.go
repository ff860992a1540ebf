package delimited

// A survey is what some text shows when it is held strictly to one dialect. It ends
// at the first quote that is out of place.
type survey struct {
	dialect     // with the width of the first record
	records int // whole ones, other than padding
	size    int // of the text that was read
	quoted  int // cells

	misquoted bool
	ragged    bool // the records are not all of one width
}

func (d dialect) survey(text string, atEnd bool) survey {
	v := survey{dialect: d}
	s := splitter{dialect: d}
	for v.size < len(text) && !v.misquoted {
		size := s.split(text[v.size:], atEnd)
		if size == 0 {
			break
		}
		v.size += size
		if !s.isPadding() {
			v.add(s.record)
		}
	}
	return v
}

func (v *survey) add(r record) {
	if v.records == 0 {
		v.width = len(r.cells)
	}
	v.records++
	v.quoted += r.quoted
	v.misquoted = r.misquoted
	v.ragged = v.ragged || len(r.cells) != v.width
}

// isValid reports whether the text has no fault, as far as it goes.
func (v survey) isValid() bool { return !v.misquoted && !v.ragged }

// isTable reports whether the text is valid, and has several columns.
func (v survey) isTable() bool { return v.isValid() && v.width > 1 }
