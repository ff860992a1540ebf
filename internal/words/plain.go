package words

// The bytes beside which a word is no part of anything larger. Those that close a word may
// follow it directly, or after a comma or a full stop.
var (
	opensWord  = byteSet(" \t\r\n\"(<>[/-")
	closesWord = byteSet(" \t\r\n\"()?!;/\x00")
)

func byteSet(members string) (set [256]bool) {
	for _, c := range []byte(members) {
		set[c] = true
	}
	return set
}

// takePlainWords is takeWord for as long as the pieces are ASCII words that stand alone, which
// nearly all do.
func (w *walk) takePlainWords() {
	if w.turkish {
		return
	}
	lowered, source, pieces, marks := w.lowered, w.Source, w.pieces, w.Marks
	done := uint32(w.done)
	least := w.pending
	e := 0
	for ; e < len(pieces); e += 2 {
		start, end := pieces[e], pieces[e+1]
		if !endsPlainly(lowered, end) || !w.ascii && !isASCII(lowered[start:end]) {
			break
		}
		mark := Mark(least)
		if start != done+1 || lowered[done] != ' ' {
			if start > 0 && !opensWord[lowered[start-1]] {
				break
			}
			mark = Mark(max(least, gapOf(source[done:start])))
		}
		if source[start] != lowered[start] {
			if end == start+1 || w.mayBeAcronym(int(start), int(end)) {
				break
			}
			mark |= Capital
		}
		marks = append(marks, mark)
		done = end
		least = Blank
	}
	w.Edges = append(w.Edges, pieces[:e]...)
	w.spans = append(w.spans, pieces[:e]...)
	w.Marks = marks
	w.pieces = pieces[e:]
	w.done = int(done)
	w.pending = least
}

func endsPlainly(text []byte, end uint32) bool {
	next := text[end]
	return closesWord[next] || (next == ',' || next == '.') && closesWord[text[end+1]]
}
