package main

import (
	x "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
)

// double is the bytes in a float64.
const double = 8

func rotate() {
	begin("rotateVector", "x, y []float64, c, s float64")
	first := base("x")
	second := base("y")
	c := spreadParam("c", x.VBROADCASTSD)
	s := spreadParam("s", x.VBROADCASTSD)
	i := counter()
	upTo(i, length("x"), line/double, func() {
		atFirst := operand.Mem{Base: first, Index: i, Scale: double}
		atSecond := operand.Mem{Base: second, Index: i, Scale: double}
		a := load(atFirst)
		b := load(atSecond)
		newA := x.YMM()
		newB := x.YMM()
		x.VMULPD(c, a, newA)
		x.VMULPD(c, b, newB)
		x.VFMADD231PD(s, b, newA)
		x.VFNMADD231PD(s, a, newB)
		x.VMOVUPS(newA, atFirst)
		x.VMOVUPS(newB, atSecond)
	})
	finish()
}
