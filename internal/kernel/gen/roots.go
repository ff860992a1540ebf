package main

import (
	x "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func roots() {
	begin("rootsVector", "dst, x, scale []float32")
	dst := base("dst")
	src := base("x")
	scale := base("scale")
	width := length("scale")
	zero := zeroed()
	i := counter()
	whileBelow(i, length("x"), func() {
		a := counter()
		upTo(a, width, lanes, func() {
			v := x.YMM()
			x.VMAXPS(element(src, i), zero, v)
			x.VSQRTPS(v, v)
			x.VMULPS(element(scale, a), v, v)
			x.VMOVUPS(v, element(dst, i))
			x.ADDQ(operand.U8(lanes), i)
		})
	})
	finish()
}

func rootsWithout() {
	ramp := laneNumbers()
	begin("rootsWithoutVector", "dst []float32, ptr []int, idx []int32, val, x []float32, column []int32, width int")
	dst := base("dst")
	ptr := base("ptr")
	idx := base("idx")
	val := base("val")
	dense := base("x")
	column := base("column")
	width := spread(scalar("width"))
	lane := load(ramp)
	zero := zeroed()
	times(length("dst"), func() {
		e, end := nextRow(ptr)
		own := x.GP64()
		sum := zeroed()
		x.MOVL(at(column, 0), own.As32())
		x.LEAQ(element(dense, own), own)
		upTo(e, end, lanes, func() {
			left := x.GP64()
			v := x.YMM()
			j := x.YMM()
			rest := zeroed()

			// A mask covers the row's tail, which is all there is of a short text.
			x.MOVQ(end, left)
			x.SUBQ(e, left)
			mask := spread(left)
			x.VPCMPGTD(lane, mask, mask)
			x.VMASKMOVPS(element(val, e), mask, v)
			x.VPMASKMOVD(element(idx, e), mask, j)

			x.VPMULLD(width, j, j)
			x.VGATHERDPS(mask, element(own, j), rest)
			x.VFMSUB213PS(v, rest, rest)
			root(rest, zero)
			x.VFMADD231PS(rest, v, sum)

			// A gather faults if its mask, index and result share a register,
			// so keep the first two alive past it.
			x.VPOR(mask, j, j)
		})
		reduce(sum, x.VADDPS)
		x.VMOVSS(sum.AsX(), at(dst, 0))
		x.ADDQ(operand.U8(word), dst)
		x.ADDQ(operand.U8(word), column)
	})
	finish()
}

// laneNumbers declares a constant that holds 0, 1, 2, … in its lanes.
func laneNumbers() operand.Mem {
	ramp := x.GLOBL("ramp", x.RODATA|x.NOPTR)
	for l := range lanes {
		x.DATA(l*word, operand.U32(l))
	}
	return ramp
}

func pool() {
	begin("poolVector", "dst []float32, rows []int32, s, q []float32, width, a, partner int, share float32")
	dst := base("dst")
	rows := base("rows")
	sums := base("s")
	squares := base("q")
	a := scalar("a")
	partner := scalar("partner")
	width := scalar("width")
	count := length("dst")
	share := spreadParam("share", x.VBROADCASTSS)
	zero := zeroed()
	times(length("rows"), func() {
		s := x.GP64()
		q := x.GP64()
		x.MOVL(at(rows, 0), s.As32())
		x.IMULQ(width, s)
		x.LEAQ(element(squares, s), q)
		x.LEAQ(element(sums, s), s)
		sa := broadcast(element(s, a))
		qa := broadcast(element(q, a))
		sPartner := broadcast(element(s, partner))
		qPartner := broadcast(element(q, partner))
		x.VMULPS(share, sPartner, sPartner)
		x.VMULPS(share, qPartner, qPartner)
		b := counter()
		upTo(b, count, lanes, func() {
			sb := x.YMM()
			before := x.YMM()
			x.VADDPS(element(s, b), sPartner, sb)
			x.VADDPS(element(q, b), qPartner, before)
			both := x.YMM()
			after := x.YMM()
			x.VADDPS(sa, sb, both)
			x.VADDPS(qa, before, after)
			mass(sb, before, zero)
			mass(both, after, zero)
			x.VSUBPS(before, after, after)
			x.VADDPS(element(dst, b), after, after)
			x.VMOVUPS(after, element(dst, b))
		})
		x.ADDQ(operand.U8(word), rows)
	})
	finish()
}

// mass replaces q by kernel.Mass(s, q).
func mass(s, q, zero reg.VecVirtual) {
	x.VFMSUB231PS(s, s, q)
	x.VMULPS(s, q, q)
	root(q, zero)
}

// root replaces v by its square root, taking a negative v as zero.
func root(v, zero reg.VecVirtual) {
	x.VMAXPS(zero, v, v)
	x.VSQRTPS(v, v)
}
