package main

import (
	x "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// Predicates of VCMPPS. Both are false for NaN.
const (
	isEqual   = operand.U8(0x00)
	isGreater = operand.U8(0x1e)
)

func nearest() {
	begin("nearestVector", "best []int32, score, tile, centers, bias []float32")
	best := base("best")
	score := base("score")
	points := base("tile")
	centers := base("centers")
	bias := base("bias")
	size := length("tile")
	a := counter()
	upTo(a, length("bias"), 1, func() {
		sums := make([]reg.VecVirtual, tile/lanes)
		for r := range sums {
			sums[r] = broadcast(element(bias, a))
		}
		i := counter()
		upTo(i, size, tile, func() {
			v := broadcast(at(centers, 0))
			for r, sum := range sums {
				x.VFMADD231PS(element(points, i).Offset(r*line), v, sum)
			}
			x.ADDQ(operand.U8(word), centers)
		})
		index := spread(a)
		for r, sum := range sums {
			keepBetter(at(score, r*line), at(best, r*line), sum, index)
		}
	})
	finish()
}

// keepBetter stores sum at score, and index at best, in the lanes where sum is higher.
func keepBetter(score, best operand.Mem, sum, index reg.VecVirtual) {
	top := load(score)
	which := load(best)
	better := x.YMM()
	x.VCMPPS(isGreater, top, sum, better)
	x.VMAXPS(top, sum, top)
	x.VBLENDVPS(better, index, which, which)
	x.VMOVUPS(top, score)
	x.VMOVUPS(which, best)
}

func argMax() {
	begin("argMaxVector", "best []int32, x, scale []float32")
	best := base("best")
	row := base("x")
	scale := base("scale")
	width := length("scale")
	times(length("best"), func() {
		top := load(at(row, 0))
		i := counter()
		x.VMULPS(at(scale, 0), top, top)
		upTo(i, width, lanes, func() {
			v := load(element(row, i))
			x.VMULPS(element(scale, i), v, v)
			x.VMOVUPS(v, element(row, i))
			x.VMAXPS(v, top, top)
		})
		reduce(top, x.VMAXPS)
		found := firstEqual(row, i, top)
		x.MOVL(found.As32(), at(best, 0))
		x.ADDQ(operand.U8(word), best)
		x.LEAQ(element(row, width), row)
	})
	finish()
}

// firstEqual finds the first of the row's i elements that equals top, and counts i
// down to zero. Going backwards leaves the first match without a branch.
func firstEqual(row, i reg.Register, top reg.VecVirtual) reg.GPVirtual {
	found := counter()
	x.Label("back")
	x.SUBQ(operand.U8(lanes), i)
	equal := x.YMM()
	match := x.GP64()
	x.VCMPPS(isEqual, element(row, i), top, equal)
	x.VMOVMSKPS(equal, match.As32())
	x.BSFL(match.As32(), match.As32()) // It sets the zero flag if no lane matched.
	x.LEAQ(operand.Mem{Base: match, Index: i, Scale: 1}, match)
	x.CMOVQNE(match, found)
	x.TESTQ(i, i)
	x.JG(operand.LabelRef("back"))
	return found
}
