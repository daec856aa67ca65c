package main

//nolint:revive // with dot imports, avo reads like the assembly that it writes
import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

const stripBytes = 256 * 8

// strips writes the kernels of strip.go.
func strips(s instructionSet) {
	subtract(s)
	multiply(s)
	addSquare(s)
	addDots(s)
	lessHalf(s)
	addRatios(s)
	halfAngles(s)
}

// alongStrip repeats body for each group of so many vectors, and moves the pointers on.
func (s instructionSet) alongStrip(vectors int, pointers []Register, body func()) {
	s.alongStripAs("along", vectors, pointers, body)
}

// alongStripAs is alongStrip for a kernel with several loops, each of which needs a label of its own.
func (s instructionSet) alongStripAs(label string, vectors int, pointers []Register, body func()) {
	left := GP64()
	MOVQ(U32(stripBytes), left)
	Label(label)
	body()
	for _, pointer := range pointers {
		ADDQ(U32(vectors*s.bytes), pointer)
	}
	SUBQ(U32(vectors*s.bytes), left)
	JGT(LabelRef(label))
}

func subtract(s instructionSet) {
	const atOnce = 4
	s.begin("subtract", "func(out, in *float64, amount float64)")
	out, in, amount := value("out"), value("in"), s.vector()
	VBROADCASTSD(Load(Param("amount"), XMM()), amount)
	s.alongStrip(atOnce, []Register{out, in}, func() {
		for i, v := range s.vectors(atOnce) {
			VMOVUPD(s.at(in, i), v)
			VSUBPD(amount, v, v)
			VMOVUPD(v, s.at(out, i))
		}
	})
	s.end()
}

func multiply(s instructionSet) {
	const atOnce = 4
	s.begin("multiply", "func(out, a, b *float64)")
	out, a, b := value("out"), value("a"), value("b")
	s.alongStrip(atOnce, []Register{out, a, b}, func() {
		for i, v := range s.vectors(atOnce) {
			VMOVUPD(s.at(a, i), v)
			VMULPD(s.at(b, i), v, v)
			VMOVUPD(v, s.at(out, i))
		}
	})
	s.end()
}

func addSquare(s instructionSet) {
	const atOnce = 8
	s.begin("addSquare", "func(out, strips *float64, factors []float64)")
	out, first, factors, count := value("out"), value("strips"), base("factors"), length("factors")
	s.alongStrip(atOnce, []Register{out, first}, func() {
		sums := s.vectors(atOnce)
		for _, sum := range sums {
			VXORPD(sum, sum, sum)
		}
		strip, j, factor := copyOf(first), zero(), s.vector()
		Label("strip")
		VBROADCASTSD(Mem{Base: factors, Index: j, Scale: 8}, factor)
		for i, sum := range sums {
			product := s.vector()
			VMULPD(s.at(strip, i), factor, product)
			VADDPD(product, sum, sum)
		}
		ADDQ(U32(stripBytes), strip)
		INCQ(j)
		CMPQ(j, count)
		JLT(LabelRef("strip"))
		for i, sum := range sums {
			VMULPD(sum, sum, sum)
			VADDPD(s.at(out, i), sum, sum)
			VMOVUPD(sum, s.at(out, i))
		}
	})
	s.end()
}

func addDots(s instructionSet) {
	const partsBytes = 32 * 8
	s.begin("addDots", "func(sums []float64, weights, strips *float64)")
	sums, left, weights, strip := base("sums"), length("sums"), value("weights"), value("strips")
	Label("strip")
	parts := s.vectors(partsBytes / s.bytes)
	for _, part := range parts {
		VXORPD(part, part, part)
	}
	weight := copyOf(weights)
	s.alongStrip(len(parts), []Register{weight, strip}, func() {
		for i, part := range parts {
			product := s.vector()
			VMOVUPD(s.at(weight, i), product)
			VMULPD(s.at(strip, i), product, product)
			VADDPD(product, part, part)
		}
	})
	total := s.sumByHalves(parts)
	VADDSD(Mem{Base: sums}, total, total)
	VMOVSD(total, Mem{Base: sums})
	ADDQ(Imm(8), sums)
	DECQ(left)
	JGT(LabelRef("strip"))
	s.end()
}

// sumByHalves adds the upper half of the lanes to the lower, until one is left.
func (s instructionSet) sumByHalves(parts []VecVirtual) Register {
	for half := len(parts) / 2; half > 0; half /= 2 {
		for i := range half {
			VADDPD(parts[i+half], parts[i], parts[i])
		}
	}
	low, high := parts[0], s.vector()
	if s.is512() {
		VEXTRACTF64X4(Imm(1), low, high.AsY())
		VADDPD(high.AsY(), low.AsY(), low.AsY())
	}
	VEXTRACTF128(Imm(1), low.AsY(), high.AsX())
	VADDPD(high.AsX(), low.AsX(), low.AsX())
	VUNPCKHPD(low.AsX(), low.AsX(), high.AsX())
	VADDSD(high.AsX(), low.AsX(), low.AsX())
	return low.AsX()
}
