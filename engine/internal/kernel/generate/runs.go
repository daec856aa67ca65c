package main

//nolint:revive // with dot imports, avo reads like the assembly that it writes
import (
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// alongRun repeats body for each vector of a positive multiple of 16 values, and moves the pointers on.
func (s instructionSet) alongRun(left Register, pointers []Register, body func(i int)) {
	const step = 16
	Label("along")
	for i := range 8 * step / s.bytes {
		body(i)
	}
	for _, pointer := range pointers {
		ADDQ(U32(8*step), pointer)
	}
	SUBQ(Imm(step), left)
	JGT(LabelRef("along"))
	s.end()
}

func roots(s instructionSet) {
	s.begin("roots", "func(values []float64)")
	values, root := base("values"), s.vector()
	s.alongRun(length("values"), []Register{values}, func(i int) {
		VSQRTPD(s.at(values, i), root)
		VMOVUPD(root, s.at(values, i))
	})
}

func addChange(s instructionSet) {
	s.begin("addChange", "func(sums, distances []float64, from, to float64)")
	sums, distances, from, to := base("sums"), base("distances"), s.vector(), s.vector()
	VBROADCASTSD(Load(Param("from"), XMM()), from)
	VBROADCASTSD(Load(Param("to"), XMM()), to)
	s.alongRun(length("sums"), []Register{sums, distances}, func(i int) {
		before, after := s.vector(), s.vector()
		VMOVUPD(s.at(distances, i), after)
		VMINPD(after, from, before)
		VMINPD(after, to, after)
		VSUBPD(before, after, after)
		VADDPD(s.at(sums, i), after, after)
		VMOVUPD(after, s.at(sums, i))
	})
}

func addDifferences(s instructionSet) {
	const equal = 0
	s.begin("addDifferences", "func(sums, gaps, values, marks []float64, own, gap float64)")
	sums, gaps, values, marks := base("sums"), base("gaps"), base("values"), base("marks")
	own, gap, one, sign := s.vector(), s.vector(), s.constant(1), s.constant(math.Copysign(0, -1))
	VBROADCASTSD(Load(Param("own"), XMM()), own)
	VBROADCASTSD(Load(Param("gap"), XMM()), gap)
	s.alongRun(length("sums"), []Register{sums, gaps, values, marks}, func(i int) {
		isGap, difference := s.vector(), s.vector()
		if s.is512() {
			mask := K()
			VCMPPD(Imm(equal), s.at(marks, i), gap, mask)
			VPMOVM2Q(mask, isGap)
		} else {
			VCMPPD(Imm(equal), s.at(marks, i), gap, isGap)
		}
		VSUBPD(s.at(values, i), own, difference)
		VANDNPD(difference, sign, difference)
		VANDNPD(difference, isGap, difference)
		VADDPD(s.at(sums, i), difference, difference)
		VMOVUPD(difference, s.at(sums, i))
		VANDPD(one, isGap, isGap)
		VADDPD(s.at(gaps, i), isGap, isGap)
		VMOVUPD(isGap, s.at(gaps, i))
	})
}
