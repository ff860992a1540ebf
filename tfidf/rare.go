package tfidf

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"slices"
)

// rareStems are the latest that were in too few of their batch's texts to be terms. Without them a
// word that comes once a day would never be one, in a model that is extended daily.
//
// Each is there as a little-endian CRC-32 for each text that had it, oldest first. So a saved model
// does not spell out a word that only one document has.
type rareStems []byte

// A vectorizer keeps as many as it has terms, or leastRareStems.
const leastRareStems = 500

func (r rareStems) hashes() (hashes []uint32) {
	for ; len(r) >= crc32.Size; r = r[crc32.Size:] {
		hashes = append(hashes, binary.LittleEndian.Uint32(r))
	}
	return hashes
}

// addTo adds the earlier texts to the count of each stem.
func (r rareStems) addTo(counted stemCounts) {
	earlier := map[uint32]int32{}
	for _, hash := range r.hashes() {
		earlier[hash]++
	}
	for number := unknown + 1; number < len(counted.df); number++ {
		if counted.df[number] > 0 {
			counted.df[number] += earlier[crc32.ChecksumIEEE(counted.stems.at(int32(number)))]
		}
	}
}

// after returns at most so many, once the counted stems have been given their columns.
func (r rareStems) after(counted stemCounts, columns []int32, within bounds, most int) (next rareStems) {
	var latest []uint32
	isCounted := map[uint32]bool{}
	for number := unknown + 1; number < len(counted.df); number++ {
		stem, count := counted.stems.at(int32(number)), int(counted.df[number])
		hash := crc32.ChecksumIEEE(stem)
		isCounted[hash] = count > 0
		isPhrase := bytes.IndexByte(stem, ' ') >= 0 // They are so many that they would crowd out the words.
		if columns[number] < 0 && count < within.least && !isPhrase {
			latest = append(latest, slices.Repeat([]uint32{hash}, count)...)
		}
	}
	slices.Sort(latest) // The stems' numbers depend on the threads.

	all := slices.DeleteFunc(r.hashes(), func(hash uint32) bool { return isCounted[hash] })
	all = append(all, latest...)
	for _, hash := range all[max(len(all)-most, 0):] {
		next = binary.LittleEndian.AppendUint32(next, hash)
	}
	return next
}
