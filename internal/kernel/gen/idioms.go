package main

import (
	"fmt"

	x "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/gotypes"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// begin opens a function, and finish closes it.
func begin(name, params string) { beginReturning(name, params, "") }

func beginReturning(name, params, result string) {
	x.TEXT(name, x.NOSPLIT, "func("+params+") "+result)
	x.Pragma("noescape")
}

func finish() {
	x.VZEROUPPER()
	x.RET()
}

// base, length and scalar load a parameter, or a part of one, into a new register.
func base(param string) reg.Register   { return x.Load(x.Param(param).Base(), x.GP64()) }
func length(param string) reg.Register { return x.Load(x.Param(param).Len(), x.GP64()) }
func scalar(param string) reg.Register { return x.Load(x.Param(param), x.GP64()) }

// address returns the place of a parameter or a result.
func address(c gotypes.Component) operand.Mem {
	basic, err := c.Resolve()
	if err != nil {
		panic(err)
	}
	return basic.Addr
}

// spreadParam copies a parameter to every lane of a new register, by one of the broadcasts.
func spreadParam(param string, op func(...operand.Op)) reg.VecVirtual {
	v := x.YMM()
	op(address(x.Param(param)), v)
	return v
}

// at addresses memory by bytes, and element by words.
func at(p reg.Register, offset int) operand.Mem { return operand.Mem{Base: p, Disp: offset} }
func element(p, i reg.Register) operand.Mem     { return operand.Mem{Base: p, Index: i, Scale: word} }

// counter returns a new integer register that holds zero.
func counter() reg.GPVirtual {
	i := x.GP64()
	x.XORQ(i, i)
	return i
}

// zeroed returns a new vector register that holds zeros.
func zeroed() reg.VecVirtual {
	v := x.YMM()
	x.VXORPS(v, v, v)
	return v
}

func zeros(n int) []reg.VecVirtual {
	vs := make([]reg.VecVirtual, n)
	for i := range vs {
		vs[i] = zeroed()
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

// Selectors of the permutations that bring every lane to every other.
const (
	swapHalves     = operand.U8(0x01) // for VPERM2F128
	swapPairs      = operand.U8(0x4e) // for VPERMILPS: lanes 2, 3, 0, 1
	swapNeighbours = operand.U8(0xb1) // for VPERMILPS: lanes 1, 0, 3, 2
)

// reduce combines the lanes of v with op, and leaves the result in all of them.
func reduce(v reg.VecVirtual, op func(...operand.Op)) {
	other := x.YMM()
	x.VPERM2F128(swapHalves, v, v, other)
	op(other, v, v)
	for _, swap := range []operand.U8{swapPairs, swapNeighbours} {
		x.VPERMILPS(swap, v, other)
		op(other, v, v)
	}
}

// nextRow loads the bounds of a sparse row and steps ptr to the next.
func nextRow(ptr reg.Register) (start, end reg.GPVirtual) {
	start = x.GP64()
	end = x.GP64()
	x.MOVQ(at(ptr, 0), start)
	x.MOVQ(at(ptr, intSize), end)
	x.ADDQ(operand.U8(intSize), ptr)
	return start, end
}

// loops counts the loops so far, to keep their labels apart.
var loops int

// whileBelow emits: for i < end { body }.
func whileBelow(i, end reg.Register, body func()) {
	loops++
	top := fmt.Sprint("loop", loops)
	done := fmt.Sprint("done", loops)
	x.CMPQ(i, end)
	x.JGE(operand.LabelRef(done))
	x.Label(top)
	body()
	x.CMPQ(i, end)
	x.JL(operand.LabelRef(top))
	x.Label(done)
}

// upTo emits: for ; i < end; i += step { body }.
func upTo(i, end reg.Register, step int, body func()) {
	whileBelow(i, end, func() {
		body()
		x.ADDQ(operand.U8(step), i)
	})
}

// times emits: for range n { body }.
func times(n reg.Register, body func()) { upTo(counter(), n, 1, body) }

// unrolled takes i up to end, count at a time while so many are left and then one
// at a time. The call body(u) emits the work for i+u.
func unrolled(i, end reg.Register, count int, body func(u int)) {
	x.SUBQ(operand.U8(count-1), end)
	upTo(i, end, count, func() {
		for u := range count {
			body(u)
		}
	})
	x.ADDQ(operand.U8(count-1), end)
	upTo(i, end, 1, func() { body(0) })
}
