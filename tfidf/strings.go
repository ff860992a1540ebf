package tfidf

// A stringList packs strings end to end. With no pointer to each, a vocabulary
// costs the collector nothing and the allocator little.
type stringList struct {
	bytes []byte
	ends  []uint32
}

func (l *stringList) add(s []byte) {
	l.bytes = append(l.bytes, s...)
	l.ends = append(l.ends, uint32(len(l.bytes)))
}

// at returns string i, which later additions leave as it is.
func (l *stringList) at(i int) []byte {
	if i == 0 {
		return l.bytes[:l.ends[0]]
	}
	return l.bytes[l.ends[i-1]:l.ends[i]]
}

// A stringSet numbers distinct strings from 0, as they are added.
type stringSet struct {
	stringList
	slots []uint64 // open addressing: 32 bits of the hash, and the number plus 1
}

// find returns the number of s, or -1.
func (t *stringSet) find(s []byte, hash uint32) int {
	for at := int(hash); len(t.slots) > 0; at++ {
		slot := t.slots[at&(len(t.slots)-1)]
		if slot == 0 {
			break
		} else if i := int(uint32(slot)) - 1; uint32(slot>>32) == hash && string(t.at(i)) == string(s) {
			return i
		}
	}
	return -1
}

// insert adds a string that is not in the set, and returns its number.
func (t *stringSet) insert(s []byte, hash uint32) int {
	if t.add(s); 2*len(t.ends) > len(t.slots) {
		old := t.slots
		t.slots = make([]uint64, max(1024, 4*len(old)))
		for _, slot := range old {
			if slot != 0 {
				t.place(slot)
			}
		}
	}
	t.place(uint64(hash)<<32 | uint64(len(t.ends)))
	return len(t.ends) - 1
}

func (t *stringSet) place(slot uint64) {
	at := int(slot >> 32)
	for t.slots[at&(len(t.slots)-1)] != 0 {
		at++
	}
	t.slots[at&(len(t.slots)-1)] = slot
}
