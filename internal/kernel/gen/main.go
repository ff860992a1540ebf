// Command gen writes the AVX2 twins of package kernel's functions, which
// document what each computes. It is a module of its own so that users of the
// library do not depend on avo.
//
// Registers are given out in the order in which they are asked for, so moving a
// declaration changes the assembly.
package main

import x "github.com/mmcloughlin/avo/build"

const (
	lanes     = 8            // kernel.Lanes
	tile      = 64           // kernel.Tile
	word      = 4            // bytes in a float32 or an int32
	wordShift = 2            // a shift by this multiplies by word
	intSize   = 8            // bytes in an int
	line      = lanes * word // bytes in a register

	// stripRegisters is the width of the widest sparse product: kernel's stripWidth.
	stripRegisters = 4
)

func main() {
	x.ConstraintExpr("!purego")
	for registers := 1; registers <= stripRegisters; registers++ {
		sparseMul(registers)
	}
	cross()
	mulAdd()
	nearest()
	closer()
	argMax()
	firstAbove()
	roots()
	rootsWithout()
	pool()
	denseMul()
	rotate()
	x.Generate()
}
