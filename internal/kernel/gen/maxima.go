package main

import (
	x "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// Predicates of VCMPPS. All are false for NaN.
const (
	isEqual   = operand.U8(0x00)
	isLess    = operand.U8(0x11)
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
		addProducts(sums, points, size, centers)
		index := spread(a)
		for r, sum := range sums {
			keepBetter(at(score, r*line), at(best, r*line), sum, index)
		}
	})
	finish()
}

// addProducts adds to sums the product of each point of a tile, which has so many elements,
// with a centre. It moves center on to the next.
func addProducts(sums []reg.VecVirtual, points, size, center reg.Register) {
	i := counter()
	upTo(i, size, tile, func() {
		v := broadcast(at(center, 0))
		for r, sum := range sums {
			x.VFMADD231PS(element(points, i).Offset(r*line), v, sum)
		}
		x.ADDQ(operand.U8(word), center)
	})
}

func closer() {
	beginReturning("closerVector", "dst, ceilings, squares, tile, center []float32, square float32", "float32")
	dst := base("dst")
	ceilings := base("ceilings")
	squares := base("squares")
	products := zeros(tile / lanes)
	addProducts(products, base("tile"), length("tile"), base("center"))

	square := spreadParam("square", x.VBROADCASTSS)
	total := zeroed()
	for r, product := range products {
		distance := x.YMM()
		x.VADDPS(at(squares, r*line), square, distance)
		x.VADDPS(product, product, product)
		x.VSUBPS(product, distance, distance)
		x.VMINPS(at(ceilings, r*line), distance, distance)
		x.VMOVUPS(distance, at(dst, r*line))
		x.VADDPS(distance, total, total)
	}
	reduce(total, x.VADDPS)
	x.VMOVSS(total.AsX(), address(x.ReturnIndex(0)))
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

// stretchRegisters hold what firstAbove looks at in one step: kernel's stretch.
const stretchRegisters = 4

func firstAbove() {
	beginReturning("firstAboveVector", "x []float32, floor float32", "int")
	values := base("x")
	floor := spreadParam("floor", x.VBROADCASTSS)
	above := make([]reg.VecVirtual, stretchRegisters)
	flags := x.GP64()
	i := counter()
	upTo(i, length("x"), stretchRegisters*lanes, func() {
		some := zeroed()
		for r := range above {
			above[r] = x.YMM()
			x.VCMPPS(isLess, element(values, i).Offset(r*line), floor, above[r])
			x.VORPS(above[r], some, some)
		}
		x.VTESTPS(some, some)
		x.JNZ(operand.LabelRef("found"))
	})
	x.JMP(operand.LabelRef("end"))

	x.Label("found")
	x.XORQ(flags, flags)
	for r, lanesAbove := range above {
		some := x.GP64()
		x.VMOVMSKPS(lanesAbove, some.As32())
		x.SHLQ(operand.U8(r*lanes), some)
		x.ORQ(some, flags)
	}
	x.BSFQ(flags, flags)
	x.ADDQ(flags, i)

	x.Label("end")
	x.Store(i, x.ReturnIndex(0))
	finish()
}
