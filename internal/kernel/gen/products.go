package main

import (
	"fmt"

	x "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// entriesAtOnce returns how many entries of a sparse row go into sums of their
// own, which hides the FMA's latency. A wider strip has more sums already.
func entriesAtOnce(registers int) int {
	if registers == 1 {
		return 4
	}
	return 2
}

func sparseMul(registers int) {
	name := fmt.Sprint("sparseMul", registers)
	begin(name, "dst []float32, ptr []int, idx []int32, val, x []float32, width int")
	dst := base("dst")
	ptr := base("ptr")
	idx := base("idx")
	val := base("val")
	dense := base("x")
	stride := scalar("width")
	rows := length("ptr")
	x.SHLQ(operand.U8(wordShift), stride)
	x.DECQ(rows)

	unroll := entriesAtOnce(registers)
	times(rows, func() {
		sums := zeros(unroll * registers)
		e, end := nextRow(ptr)
		addEntry := func(u int) {
			offset := x.GP64()
			v := x.YMM()
			x.MOVL(element(idx, e).Offset(u*word), offset.As32())
			x.IMULQ(stride, offset)
			x.VBROADCASTSS(element(val, e).Offset(u*word), v)
			row := operand.Mem{Base: dense, Index: offset, Scale: 1}
			for r := range registers {
				x.VFMADD231PS(row.Offset(r*line), v, sums[u*registers+r])
			}
		}
		unrolled(e, end, unroll, addEntry)
		storeTotals(dst, sums, registers)
		x.ADDQ(stride, dst)
	})
	finish()
}

// storeTotals adds up sets of sums, each of so many registers, and stores them.
func storeTotals(dst reg.Register, sums []reg.VecVirtual, registers int) {
	for r, total := range sums[:registers] {
		for other := r + registers; other < len(sums); other += registers {
			x.VADDPS(sums[other], total, total)
		}
		x.VMOVUPS(total, at(dst, r*line))
	}
}

func cross() {
	begin("crossVector", "c, a, b []float32")
	c := base("c")
	a := base("a")
	b := base("b")
	sums := zeros(lanes)
	i := counter()
	upTo(i, length("a"), lanes, func() {
		row := load(element(b, i))
		for p, sum := range sums {
			v := broadcast(element(a, i).Offset(p * word))
			x.VFMADD231PS(row, v, sum)
		}
	})
	for p, sum := range sums {
		x.VMOVUPS(sum, at(c, p*line))
	}
	finish()
}

func mulAdd() {
	begin("mulAddVector", "dst, a, c []float32")
	dst := base("dst")
	a := base("a")
	c := base("c")
	rows := make([]reg.VecVirtual, lanes)
	for p := range rows {
		rows[p] = load(at(c, p*line))
	}
	i := counter()
	upTo(i, length("a"), lanes, func() {
		// Two sums take turns, so that an FMA need not wait for the one before.
		sums := []reg.VecVirtual{load(element(dst, i)), zeroed()}
		for p, row := range rows {
			v := broadcast(element(a, i).Offset(p * word))
			x.VFMADD231PS(row, v, sums[p%2])
		}
		x.VADDPS(sums[1], sums[0], sums[0])
		x.VMOVUPS(sums[0], element(dst, i))
	})
	finish()
}
