package landmark

// sameCosine allows for an encoder's rounding, which differs from batch to batch, and for ours.
const sameCosine = 0.999

// Blank returns the direction that most of the given rows share, or nil. They are those of
// empty texts, which an encoder gives one vector, and which would make a cluster.
func (s *Store) Blank(rows []int) []float32 {
	blank := make([]float32, s.width)
	direction := make([]float32, s.width)
	filled, same := 0, 0
	for _, i := range rows {
		if s.rows[i] == nil {
			continue
		}
		if filled == 0 {
			s.direction(blank, i)
		}
		filled++
		if s.points(i, blank, direction) {
			same++
		}
	}
	if same < 2 || 2*same <= filled {
		return nil
	}
	return blank
}

// points reports whether row i points along a unit vector. It overwrites room.
func (s *Store) points(i int, along, room []float32) bool {
	s.direction(room, i)
	var cosine float32
	for d, v := range room {
		cosine += v * along[d]
	}
	return cosine >= sameCosine
}
