package report

import (
	"cmp"
	"math"
	"slices"
)

// A disc is a cluster's place on the map. Its area follows the cluster's size.
type disc struct {
	X      float64 `json:"x"`
	Y      float64 `json:"y"`
	Radius float64 `json:"r"`
	Color  int     `json:"color"`
}

const (
	colors = 7
	// goldenTurn is the share of a circle whose multiples cover it most evenly.
	goldenTurn = 0.3819660112501051
)

// arrange packs discs so that none overlap and like clusters lie close. Each in
// turn, largest first, takes the free spot beside an earlier disc that is nearest
// to the clusters it resembles.
func arrange(sizes []int, likeness [][]float64) []disc {
	total := 1.0
	for _, size := range sizes {
		total += float64(size)
	}
	gap := 0.25 / math.Sqrt(float64(len(sizes)))
	var discs []disc
	for a, size := range sizes {
		d := disc{Radius: max(math.Sqrt(float64(size)/total), 1.4*gap)}
		earlier := make([]int, a)
		for b := range earlier {
			earlier[b] = b
		}
		slices.SortStableFunc(earlier, func(x, y int) int { return cmp.Compare(likeness[a][y], likeness[a][x]) })
		least := math.Inf(1)
		for at, b := range earlier {
			if at >= 12 && !math.IsInf(least, 1) {
				break
			}
			for step := range 48 {
				sin, cos := math.Sincos(2 * math.Pi * float64(step) / 48)
				reach := discs[b].Radius + d.Radius + gap
				spot := disc{X: discs[b].X + reach*cos, Y: discs[b].Y + reach*sin, Radius: d.Radius}
				if cost := spot.cost(discs, earlier, gap); cost < least {
					d, least = spot, cost
				}
			}
		}
		d.Color = d.freeColor(discs)
		discs = append(discs, disc{short(d.X), short(d.Y), short(d.Radius), d.Color})
	}
	return discs
}

func (d disc) distance(to disc) float64 { return math.Hypot(d.X-to.X, d.Y-to.Y) - d.Radius - to.Radius }

// cost is infinite if d overlaps another disc. Otherwise it grows with d's
// distance from its likest discs, which come first in order, and from the middle.
func (d disc) cost(discs []disc, order []int, gap float64) float64 {
	cost := 1.5 * math.Hypot(d.X/1.4, d.Y)
	for rank, b := range order {
		distance := d.distance(discs[b])
		if distance < 0.9*gap {
			return math.Inf(1)
		}
		cost += distance / float64((rank+1)*(rank+1))
	}
	return cost
}

// freeColor returns the colour whose nearest use is farthest away.
func (d disc) freeColor(discs []disc) int {
	nearest := slices.Repeat([]float64{math.Inf(1)}, colors)
	for _, other := range discs {
		nearest[other.Color] = min(nearest[other.Color], d.distance(other))
	}
	return slices.Index(nearest, slices.Max(nearest))
}

// place returns the position of the member of the given rank. Clear-cut members
// fill the middle, and the less a member leads its rival, the more it faces it.
func (d disc) place(rank, count int, rival disc, lead float64) (x, y float64) {
	_, turn := math.Modf(float64(rank) * goldenTurn)
	spread := 2 * math.Pi * min(0.2+2.5*max(lead, 0), 1)
	sin, cos := math.Sincos(math.Atan2(rival.Y-d.Y, rival.X-d.X) + (turn-0.5)*spread)
	reach := d.Radius * math.Sqrt((float64(rank)+0.5)/float64(count))
	return d.X + reach*cos, d.Y + reach*sin
}
