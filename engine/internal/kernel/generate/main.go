// Command generate writes the kernel package's assembly, each kernel once for AVX2 and once for AVX-512.
// Run it with go generate in that package. It is a module of its own, so that kstep does not depend on avo.
package main

//nolint:revive // with dot imports, avo reads like the assembly that it writes
import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

func main() {
	ConstraintExpr("amd64,!noasm")
	for _, set := range []instructionSet{{"AVX2", 32}, {"AVX512", 64}} {
		nearer(set, "nearer", false)
		nearer(set, "nearerBlocks", true)
		roots(set)
		addChange(set)
		addDifferences(set)
		expired(set)
		rank(set)
		trace(set)
		strips(set)
		dots(set, "dots", false)
		dots(set, "shortDots", true)
		rivals(set)
		squares(set)
		split(set)
		trial(set)
		nearPoints(set)
		nearBox(set)
	}
	Generate()
}

type instructionSet struct {
	name  string
	bytes int // in a vector
}

func (s instructionSet) is512() bool { return s.bytes == 64 }

// begin starts a kernel.
func (s instructionSet) begin(name, signature string) {
	TEXT(name+s.name, NOSPLIT, signature)
	Pragma("noescape")
}

func (s instructionSet) end() {
	VZEROUPPER()
	RET()
}

func (s instructionSet) vector() VecVirtual {
	if s.is512() {
		return ZMM()
	}
	return YMM()
}

func (s instructionSet) vectors(n int) []VecVirtual {
	vectors := make([]VecVirtual, n)
	for i := range vectors {
		vectors[i] = s.vector()
	}
	return vectors
}

// at addresses the ith vector from a pointer.
func (s instructionSet) at(pointer Register, i int) Mem { return Mem{Base: pointer, Disp: i * s.bytes} }

// broadcast32 fills a vector with a 32-bit argument.
func (s instructionSet) broadcast32(name string) VecVirtual {
	argument, err := Param(name).Resolve()
	if err != nil {
		panic(err)
	}
	v := s.vector()
	VBROADCASTSS(argument.Addr, v)
	return v
}

// lookUp returns table[index] for each 32-bit lane.
func (s instructionSet) lookUp(table Register, index VecVirtual) VecVirtual {
	values, source := s.vector(), Mem{Base: table, Index: index, Scale: 4}
	VXORPS(values, values, values) // so that the gather does not wait for the register's last use
	if s.is512() {
		all := K()
		KXNORW(K0, K0, all)
		VPGATHERDD(source, all, values)
	} else {
		all := s.vector()
		VPCMPEQD(all, all, all)
		VPGATHERDD(all, source, values)
	}
	return values
}

// lookUpFew is lookUp for a table that fits in two vectors, which is quicker than gathering.
func (s instructionSet) lookUpFew(table Register, index VecVirtual) VecVirtual {
	values := s.vector()
	if s.is512() {
		VMOVUPS(s.at(table, 0), values)
		VPERMT2D(s.at(table, 1), index, values)
		return values
	}
	fromHigh, isHigh := s.vector(), s.vector()
	VPERMD(s.at(table, 0), index, values)
	VPERMD(s.at(table, 1), index, fromHigh)
	VPSLLD(Imm(28), index, isHigh)
	VBLENDVPS(isHigh, fromHigh, values, values)
	return values
}

// jumpIfManyClusters jumps unless labels can be looked up with lookUpFew.
func (s instructionSet) jumpIfManyClusters(label string) {
	CMPL(Load(Param("labelMask"), GP32()), Imm(uint64(s.bytes/2)))
	JGE(LabelRef(label))
}

func base(name string) Register   { return Load(Param(name).Base(), GP64()) }
func length(name string) Register { return Load(Param(name).Len(), GP64()) }
func value(name string) Register  { return Load(Param(name), GP64()) }

func value32(name string) Register {
	r := GP64()
	Load(Param(name), r.As32())
	return r
}

func copyOf(r Register) Register {
	c := GP64()
	MOVQ(r, c)
	return c
}

func zero() GPVirtual {
	r := GP64()
	XORL(r.As32(), r.As32())
	return r
}
