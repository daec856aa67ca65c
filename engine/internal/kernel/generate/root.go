package main

//nolint:revive // with dot imports, avo reads like the assembly that it writes
import (
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// rooter takes correctly rounded square roots without the divider, which is slow. It needs AVX-512.
type rooter struct{ half, justUnderOne, justOverOne, tiny VecVirtual }

func newRooter(s instructionSet) rooter {
	if !s.is512() {
		return rooter{}
	}
	load := func(name string, value float64) VecVirtual {
		v := ZMM()
		VBROADCASTSD(ConstData(name, U64(math.Float64bits(value))), v)
		return v
	}
	return rooter{load("half", 0.5), load("justUnderOne", 1-0x1p-25), load("justOverOne", 1+0x1p-25), load("tiny", 0x1p-800)}
}

// byMultiplying replaces x by its root. It returns a function that writes the fallback, somewhere out of the way.
//
// Two Newton steps from a 14-bit estimate bring the root within a few units in the last place, and a third gives what
// is still missing to 27 bits. The true root therefore lies between the sums with a little less and a little more than
// that correction. If both round to the same number, so does the root; if not, or if x is so small that the
// correction could underflow, the divider is asked after all.
func (r rooter) byMultiplying(name string, x VecVirtual) (fallback func()) {
	root, halfInverse, miss, upper, proven := ZMM(), ZMM(), ZMM(), ZMM(), K()
	VRSQRT14PD(x, halfInverse)
	VMULPD(x, halfInverse, root)
	VMULPD(r.half, halfInverse, halfInverse)
	VMOVAPD(r.half, miss)
	VFNMADD231PD(root, halfInverse, miss)
	VFMADD231PD(root, miss, root)
	VFMADD231PD(halfInverse, miss, halfInverse)

	VMOVAPD(x, miss)
	VFNMADD231PD(root, root, miss)
	VFMADD231PD(miss, halfInverse, root)

	VMOVAPD(x, miss)
	VFNMADD231PD(root, root, miss)
	VMULPD(halfInverse, miss, miss)
	VMOVAPD(root, upper)
	VFMADD231PD(miss, r.justOverOne, upper)
	VFMADD231PD(miss, r.justUnderOne, root)

	const equal, greaterThan = 0, 14
	VCMPPD(Imm(greaterThan), r.tiny, x, proven)
	VCMPPD(Imm(equal), upper, root, proven, proven)
	KORTESTB(proven, proven)
	JCC(LabelRef(name + "Divide"))
	Label(name + "Rooted")
	VMOVAPD(root, x)

	return func() {
		Label(name + "Divide")
		VSQRTPD(x, root)
		JMP(LabelRef(name + "Rooted"))
	}
}
