package main

import (
	x "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const (
	band = 6 // kernel.Band
	// bandRegisters hold one row of a strip: kernel.Strip.
	bandRegisters = 2
)

func denseMul() {
	begin("denseMulVector", "dst []float32, stride int, a, b []float32, inner, bands int")
	dst := base("dst")
	next := base("a")
	inner := scalar("inner")
	stride := scalar("stride")
	times(scalar("bands"), func() {
		rows := make([]reg.GPVirtual, band)
		for r := range rows {
			rows[r] = x.GP64()
			x.MOVQ(next, rows[r])
			x.LEAQ(element(next, inner), next)
		}
		sums := bandProducts(rows, base("b"), inner)
		for r := range band {
			for half := range bandRegisters {
				x.VMOVUPS(sums[r*bandRegisters+half], at(dst, half*line))
			}
			x.LEAQ(element(dst, stride), dst)
		}
	})
	finish()
}

// bandProducts multiplies the rows by the strip at b, and moves b past it.
func bandProducts(rows []reg.GPVirtual, b, inner reg.Register) []reg.VecVirtual {
	sums := zeros(band * bandRegisters)
	d := counter()
	upTo(d, inner, 1, func() {
		halves := make([]reg.VecVirtual, bandRegisters)
		for half := range halves {
			halves[half] = load(at(b, half*line))
		}
		for r, row := range rows {
			v := broadcast(element(row, d))
			for half, columns := range halves {
				x.VFMADD231PS(columns, v, sums[r*bandRegisters+half])
			}
		}
		x.ADDQ(operand.U8(bandRegisters*line), b)
	})
	return sums
}
