package main

//nolint:revive // with dot imports, avo reads like the assembly that it writes
import (
	"math"
	"strconv"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// rivals takes one centre to a lane, and a word of marks at a time. lower is not empty.
func rivals(s instructionSet) {
	const sliceBytes, lessOrEqual, bytesAhead = 24, 2, 2048
	s.begin("rivals", "func(marks *uint64, lower []float32, steps *float32, upper float32, measures *[]float32) int")
	marks, lower, k, steps, m := value("marks"), base("lower"), length("lower"), value("steps"), value("measures")
	upper, roundDown, c, count, word := s.broadcast32("upper"), s.vector(), zero(), zero(), GP64()
	VBROADCASTSS(ConstData("rivalsDown"+s.name, U32(math.Float32bits(1-0x1p-22))), roundDown)
	item := func(slice Register) Mem { return Mem{Base: slice, Index: c, Scale: 4} }
	// These two read the ith slice of the measures, and the ith of the numbers after them.
	slice := func(i int) Mem {
		values := GP64()
		MOVQ(Mem{Base: m, Disp: i * sliceBytes}, values)
		return item(values)
	}
	number := func(i int) VecVirtual {
		v := s.vector()
		VBROADCASTSS(Mem{Base: m, Disp: 3*sliceBytes + 4*i}, v)
		return v
	}

	Label("word")
	XORL(word.As32(), word.As32())
	for shift := 0; shift < 64; shift += s.bytes / 4 {
		bound, product, root, found, compare := s.vector(), s.vector(), s.vector(), GP64(), "compare"+strconv.Itoa(shift)
		PREFETCHT0(item(lower).Offset(bytesAhead))
		VMOVUPS(item(lower), bound)
		TESTQ(m, m)
		JEQ(LabelRef(compare))
		VADDPS(slice(0), number(2), product)
		VMULPS(number(1), product, product)
		VMULPS(slice(2), product, product)
		VADDPS(slice(1), number(0), root)
		VSUBPS(product, root, root)
		VSQRTPS(root, root)
		VMAXPS(bound, root, bound) // keeps the bound if either is NaN
		Label(compare)
		VMULPS(roundDown, bound, bound)
		VSUBPS(item(steps), bound, bound)
		VMOVUPS(bound, item(lower))
		if mask := K(); s.is512() {
			VCMPPS(Imm(lessOrEqual), upper, bound, mask)
			KMOVW(mask, found.As32())
		} else {
			VCMPPS(Imm(lessOrEqual), upper, bound, bound)
			VMOVMSKPS(bound, found.As32())
		}
		SHLQ(Imm(uint64(shift)), found)
		ORQ(found, word)
		ADDQ(Imm(uint64(s.bytes/4)), c)
		CMPQ(c, k)
		JGE(LabelRef("store"))
	}
	Label("store")
	MOVQ(word, Mem{Base: marks})
	POPCNTQ(word, word)
	ADDQ(word, count)
	ADDQ(Imm(8), marks)
	CMPQ(c, k)
	JLT(LabelRef("word"))
	Store(count, ReturnIndex(0))
	s.end()
}
