package main

import (
	"fmt"

	x "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func begin(name, params string) {
	x.TEXT(name, x.NOSPLIT, "func("+params+")")
	x.Pragma("noescape")
}

func finish() {
	x.VZEROUPPER()
	x.RET()
}

func base(param string) reg.Register   { return x.Load(x.Param(param).Base(), x.GP64()) }
func length(param string) reg.Register { return x.Load(x.Param(param).Len(), x.GP64()) }
func scalar(param string) reg.Register { return x.Load(x.Param(param), x.GP64()) }

func at(p reg.Register, offset int) operand.Mem { return operand.Mem{Base: p, Disp: offset} }
func element(p, i reg.Register) operand.Mem     { return operand.Mem{Base: p, Index: i, Scale: word} }

func counter() reg.GPVirtual {
	i := x.GP64()
	x.XORQ(i, i)
	return i
}

func zeros(n int) []reg.VecVirtual {
	vs := make([]reg.VecVirtual, n)
	for i := range vs {
		vs[i] = x.YMM()
		x.VXORPS(vs[i], vs[i], vs[i])
	}
	return vs
}

func load(m operand.Mem) reg.VecVirtual {
	v := x.YMM()
	x.VMOVUPS(m, v)
	return v
}

func broadcast(m operand.Mem) reg.VecVirtual {
	v := x.YMM()
	x.VBROADCASTSS(m, v)
	return v
}

// spread copies the low half of an integer register to every lane.
func spread(r reg.Register) reg.VecVirtual {
	v := x.YMM()
	x.VMOVQ(r, v.AsX())
	x.VPBROADCASTD(v.AsX(), v)
	return v
}

// reduce combines the lanes of v with op, and leaves the result in all of them.
func reduce(v reg.VecVirtual, op func(...operand.Op)) {
	other := x.YMM()
	x.VPERM2F128(operand.U8(1), v, v, other)
	op(other, v, v)
	for _, swap := range []operand.U8{0x4e, 0xb1} {
		x.VPERMILPS(swap, v, other)
		op(other, v, v)
	}
}

// nextRow loads the bounds of a sparse row and steps ptr to the next.
func nextRow(ptr reg.Register) (start, end reg.GPVirtual) {
	start, end = x.GP64(), x.GP64()
	x.MOVQ(at(ptr, 0), start)
	x.MOVQ(at(ptr, 8), end)
	x.ADDQ(operand.U8(8), ptr)
	return start, end
}

var loops int

// upTo emits: for ; i < end; i += step { body }.
func upTo(i, end reg.Register, step int, body func()) {
	loops++
	top, done := fmt.Sprint("loop", loops), fmt.Sprint("done", loops)
	x.CMPQ(i, end)
	x.JGE(operand.LabelRef(done))
	x.Label(top)
	body()
	if step != 0 {
		x.ADDQ(operand.U8(step), i)
	}
	x.CMPQ(i, end)
	x.JL(operand.LabelRef(top))
	x.Label(done)
}

func times(n reg.Register, body func()) { upTo(counter(), n, 1, body) }
