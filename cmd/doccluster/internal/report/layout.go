package report

import (
	"math"
	"slices"
)

// A disc is a cluster's place on the map. Its area follows the cluster's size, and
// all together have about that of a unit circle.
type disc struct {
	X      float64 `json:"x"`
	Y      float64 `json:"y"`
	Radius float64 `json:"r"`
	Color  int     `json:"color"`
}

// How the discs are packed.
const (
	// gapShare is the gap between discs, over the radius they would have if all were equal.
	gapShare = 0.25
	// minRadiusInGaps leaves the smallest disc room for its number.
	minRadiusInGaps = 1.4
	// tightestGap is the share of a gap that two discs must keep. At 1, rounding
	// could rule out a spot that is exactly a gap from its neighbour.
	tightestGap = 0.9

	// A disc is tried at this many spots around each of its likest earlier discs,
	// and around the others only if none of those is free. More cost time at large k.
	spotsPerDisc = 48
	likestTried  = 12

	// middlePull is against 1 for the likest disc. With less the map sprawls, and
	// with more, likeness has no say.
	middlePull = 1.5
	// aspect makes the map wider than it is tall, as its place on the page is.
	aspect = 1.4

	// colors is the number that page/style.css has.
	colors = 7
)

// arrange packs discs so that none overlap and like clusters lie close. Each in
// turn, largest first, takes the free spot beside an earlier disc that is nearest
// to the clusters it resembles.
func arrange(sizes []int, likeness [][]float64) []disc {
	total := 1.0 // never zero
	for _, size := range sizes {
		total += float64(size)
	}
	p := packing{gap: gapShare / math.Sqrt(float64(len(sizes)))}
	for cluster, size := range sizes {
		radius := math.Sqrt(float64(size) / total)
		radius = max(radius, minRadiusInGaps*p.gap)
		d := p.bestSpot(radius, p.bySimilarity(likeness[cluster]))
		p.discs = append(p.discs, disc{
			X:      short(d.X),
			Y:      short(d.Y),
			Radius: short(d.Radius),
			Color:  p.freeColor(d),
		})
	}
	return p.discs
}

// A packing is the discs that have been placed so far.
type packing struct {
	discs []disc
	gap   float64
}

// bySimilarity returns the discs in order of their likeness to some cluster.
func (p *packing) bySimilarity(likeness []float64) []disc {
	order := make([]int, len(p.discs))
	for cluster := range order {
		order[cluster] = cluster
	}
	sortByFalling(order, func(cluster int) float64 { return likeness[cluster] })

	discs := make([]disc, len(order))
	for rank, cluster := range order {
		discs[rank] = p.discs[cluster]
	}
	return discs
}

// bestSpot returns a disc of the given radius where it costs least. With no
// neighbours, that is the middle.
func (p *packing) bestSpot(radius float64, neighbours []disc) disc {
	best := disc{Radius: radius}
	least := math.Inf(1)
	for rank, neighbour := range neighbours {
		found := !math.IsInf(least, 1)
		if found && rank >= likestTried {
			break
		}
		reach := neighbour.Radius + radius + p.gap
		for step := range spotsPerDisc {
			angle := 2 * math.Pi * float64(step) / spotsPerDisc
			x, y := neighbour.offset(angle, reach)
			spot := disc{X: x, Y: y, Radius: radius}
			if cost := p.cost(spot, neighbours); cost < least {
				best = spot
				least = cost
			}
		}
	}
	return best
}

// cost is infinite if d overlaps a neighbour. Otherwise it grows with d's distance
// from the middle, and from its neighbours, of which the first count for most.
func (p *packing) cost(d disc, neighbours []disc) float64 {
	cost := middlePull * math.Hypot(d.X/aspect, d.Y)
	for at, neighbour := range neighbours {
		distance := d.distance(neighbour)
		if distance < tightestGap*p.gap {
			return math.Inf(1)
		}
		rank := float64(at + 1)
		cost += distance / (rank * rank)
	}
	return cost
}

// freeColor returns the colour whose nearest use is farthest from d.
func (p *packing) freeColor(d disc) int {
	nearest := slices.Repeat([]float64{math.Inf(1)}, colors)
	for _, other := range p.discs {
		nearest[other.Color] = min(nearest[other.Color], d.distance(other))
	}
	return slices.Index(nearest, slices.Max(nearest))
}

// distance is between the rims, and negative if the discs overlap.
func (d disc) distance(to disc) float64 {
	return math.Hypot(d.X-to.X, d.Y-to.Y) - d.Radius - to.Radius
}

// offset returns the point at some angle and reach from d's centre.
func (d disc) offset(angle, reach float64) (x, y float64) {
	sin, cos := math.Sincos(angle)
	return d.X + reach*cos, d.Y + reach*sin
}

// How members are spread over a disc, in shares of a circle.
const (
	// goldenTurn is the share whose multiples cover a circle most evenly.
	goldenTurn = 0.3819660112501051
	// A member with no lead lies in an arc of narrowestArc that faces its rival.
	// The arc grows with the lead, and is the whole circle from about a third.
	narrowestArc = 0.2
	arcPerLead   = 2.5
)

// place returns the position of the member of the given rank. Clear-cut members
// fill the middle, and the less a member leads its rival, the more it faces it.
func (d disc) place(rank, count int, rival disc, lead float64) (x, y float64) {
	facing := math.Atan2(rival.Y-d.Y, rival.X-d.X)
	arc := 2 * math.Pi * min(narrowestArc+arcPerLead*max(lead, 0), 1)
	_, alongArc := math.Modf(float64(rank) * goldenTurn)
	angle := facing + (alongArc-0.5)*arc

	areaInside := (float64(rank) + 0.5) / float64(count) // Each member has an equal ring.
	return d.offset(angle, d.Radius*math.Sqrt(areaInside))
}
