// Command gen writes the AVX2 twins of package kernel's functions, which
// document what each computes. It is a module of its own so that users of the
// library do not depend on avo.
package main

import (
	"fmt"

	x "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const (
	lanes = 8
	word  = 4            // bytes in a float32 or an int32
	line  = lanes * word // bytes in a register
)

func main() {
	x.ConstraintExpr("!purego")
	for registers := 1; registers <= 4; registers++ {
		sparseMul(registers)
	}
	cross()
	mulAdd()
	nearest()
	argMax()
	roots()
	rootsWithout()
	pool()
	x.Generate()
}

func sparseMul(registers int) {
	begin(fmt.Sprint("sparseMul", registers), "dst []float32, ptr []int, idx []int32, val, x []float32, width int")
	dst, ptr, idx, val, dense := base("dst"), base("ptr"), base("idx"), base("val"), base("x")
	stride, rows := scalar("width"), length("ptr")
	x.SHLQ(operand.U8(2), stride)
	x.DECQ(rows)
	// Several entries at once, each into sums of its own, hide the FMA's latency.
	unroll := 2
	if registers == 1 {
		unroll = 4
	}
	times(rows, func() {
		sums := zeros(unroll * registers)
		e, end := nextRow(ptr)
		entry := func(u int) {
			offset, v := x.GP64(), x.YMM()
			x.MOVL(element(idx, e).Offset(u*word), offset.As32())
			x.IMULQ(stride, offset)
			x.VBROADCASTSS(element(val, e).Offset(u*word), v)
			for r := range registers {
				x.VFMADD231PS(operand.Mem{Base: dense, Index: offset, Scale: 1, Disp: r * line}, v, sums[u*registers+r])
			}
		}
		x.SUBQ(operand.U8(unroll-1), end)
		upTo(e, end, unroll, func() {
			for u := range unroll {
				entry(u)
			}
		})
		x.ADDQ(operand.U8(unroll-1), end)
		upTo(e, end, 1, func() { entry(0) })
		for r := range registers {
			for u := 1; u < unroll; u++ {
				x.VADDPS(sums[u*registers+r], sums[r], sums[r])
			}
			x.VMOVUPS(sums[r], at(dst, r*line))
		}
		x.ADDQ(stride, dst)
	})
	finish()
}

func cross() {
	begin("crossVector", "c, a, b []float32")
	c, a, b := base("c"), base("a"), base("b")
	sums, i := zeros(lanes), counter()
	upTo(i, length("a"), lanes, func() {
		row := load(element(b, i))
		for p, sum := range sums {
			x.VFMADD231PS(row, broadcast(element(a, i).Offset(p*word)), sum)
		}
	})
	for p, sum := range sums {
		x.VMOVUPS(sum, at(c, p*line))
	}
	finish()
}

func mulAdd() {
	begin("mulAddVector", "dst, a, c []float32")
	dst, a, c := base("dst"), base("a"), base("c")
	var rows []reg.VecVirtual
	for p := range lanes {
		rows = append(rows, load(at(c, p*line)))
	}
	i := counter()
	upTo(i, length("a"), lanes, func() {
		sums := []reg.VecVirtual{load(element(dst, i)), zeros(1)[0]}
		for p, row := range rows {
			x.VFMADD231PS(row, broadcast(element(a, i).Offset(p*word)), sums[p%2])
		}
		x.VADDPS(sums[1], sums[0], sums[0])
		x.VMOVUPS(sums[0], element(dst, i))
	})
	finish()
}

func nearest() {
	const tile = 64
	begin("nearestVector", "best []int32, score, tile, centers, bias []float32")
	best, score, points, centers, bias := base("best"), base("score"), base("tile"), base("centers"), base("bias")
	size, a := length("tile"), counter()
	upTo(a, length("bias"), 1, func() {
		var sums []reg.VecVirtual
		for range tile / lanes {
			sums = append(sums, broadcast(element(bias, a)))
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
			top, which, better := load(at(score, r*line)), load(at(best, r*line)), x.YMM()
			x.VCMPPS(operand.U8(0x1e), top, sum, better) // sum > top
			x.VMAXPS(top, sum, top)
			x.VBLENDVPS(better, index, which, which)
			x.VMOVUPS(top, at(score, r*line))
			x.VMOVUPS(which, at(best, r*line))
		}
	})
	finish()
}

func argMax() {
	begin("argMaxVector", "best []int32, x, scale []float32")
	best, row, scale, width := base("best"), base("x"), base("scale"), length("scale")
	times(length("best"), func() {
		top, i := load(at(row, 0)), counter()
		x.VMULPS(at(scale, 0), top, top)
		upTo(i, width, lanes, func() {
			v := load(element(row, i))
			x.VMULPS(element(scale, i), v, v)
			x.VMOVUPS(v, element(row, i))
			x.VMAXPS(v, top, top)
		})
		reduce(top, x.VMAXPS)
		// Going backwards leaves the first maximum, without a branch.
		found := counter()
		x.Label("back")
		x.SUBQ(operand.U8(lanes), i)
		equal, mask := x.YMM(), x.GP64()
		x.VCMPPS(operand.U8(0), element(row, i), top, equal)
		x.VMOVMSKPS(equal, mask.As32())
		x.BSFL(mask.As32(), mask.As32())
		x.LEAQ(operand.Mem{Base: mask, Index: i, Scale: 1}, mask)
		x.CMOVQNE(mask, found)
		x.TESTQ(i, i)
		x.JG(operand.LabelRef("back"))
		x.MOVL(found.As32(), at(best, 0))
		x.ADDQ(operand.U8(word), best)
		x.LEAQ(element(row, width), row)
	})
	finish()
}

func roots() {
	begin("rootsVector", "dst, x, scale []float32")
	dst, src, scale, width := base("dst"), base("x"), base("scale"), length("scale")
	zero, i := zeros(1)[0], counter()
	upTo(i, length("x"), 0, func() {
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
	ramp := x.GLOBL("ramp", x.RODATA|x.NOPTR)
	for l := range lanes {
		x.DATA(l*word, operand.U32(l))
	}
	begin("rootsWithoutVector", "dst []float32, ptr []int, idx []int32, val, x []float32, column []int32, width int")
	dst, ptr, idx, val, dense, column := base("dst"), base("ptr"), base("idx"), base("val"), base("x"), base("column")
	width, lane, zero := spread(scalar("width")), load(ramp), zeros(1)[0]
	times(length("dst"), func() {
		e, end := nextRow(ptr)
		own, sum := x.GP64(), zeros(1)[0]
		x.MOVL(at(column, 0), own.As32())
		x.LEAQ(element(dense, own), own)
		upTo(e, end, lanes, func() {
			// A mask covers the row's tail, which is all there is of a short text.
			left, v, j, rest := x.GP64(), x.YMM(), x.YMM(), zeros(1)[0]
			x.MOVQ(end, left)
			x.SUBQ(e, left)
			mask := spread(left)
			x.VPCMPGTD(lane, mask, mask)
			x.VMASKMOVPS(element(val, e), mask, v)
			x.VPMASKMOVD(element(idx, e), mask, j)
			x.VPMULLD(width, j, j)
			x.VGATHERDPS(mask, element(own, j), rest)
			x.VFMSUB213PS(v, rest, rest)
			x.VMAXPS(zero, rest, rest)
			x.VSQRTPS(rest, rest)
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

func pool() {
	begin("poolVector", "dst []float32, rows []int32, s, q []float32, a int")
	dst, rows, sums, squares, a := base("dst"), base("rows"), base("s"), base("q"), scalar("a")
	width, zero := length("dst"), zeros(1)[0]
	mass := func(s, q reg.VecVirtual) { // into q
		x.VFMSUB231PS(s, s, q)
		x.VMULPS(s, q, q)
		x.VMAXPS(zero, q, q)
		x.VSQRTPS(q, q)
	}
	times(length("rows"), func() {
		s, q := x.GP64(), x.GP64()
		x.MOVL(at(rows, 0), s.As32())
		x.IMULQ(width, s)
		x.LEAQ(element(squares, s), q)
		x.LEAQ(element(sums, s), s)
		sa, qa, b := broadcast(element(s, a)), broadcast(element(q, a)), counter()
		upTo(b, width, lanes, func() {
			sb, before, both, after := load(element(s, b)), load(element(q, b)), x.YMM(), x.YMM()
			x.VADDPS(sa, sb, both)
			x.VADDPS(qa, before, after)
			mass(sb, before)
			mass(both, after)
			x.VSUBPS(before, after, after)
			x.VADDPS(element(dst, b), after, after)
			x.VMOVUPS(after, element(dst, b))
		})
		x.ADDQ(operand.U8(word), rows)
	})
	finish()
}
