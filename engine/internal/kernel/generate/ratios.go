package main

//nolint:revive // with dot imports, avo reads like the assembly that it writes
import (
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// constant fills a vector with a number.
func (s instructionSet) constant(value float64) VecVirtual {
	bits, low, v := GP64(), XMM(), s.vector()
	MOVQ(U64(math.Float64bits(value)), bits)
	VMOVQ(bits, low)
	VBROADCASTSD(low, v)
	return v
}

func lessHalf(s instructionSet) {
	s.begin("lessHalf", "func(values, top *float64, from float64)")
	values, top, from, half := value("values"), value("top"), s.vector(), s.constant(0.5)
	VBROADCASTSD(Load(Param("from"), XMM()), from)
	s.alongStrip(1, []Register{values, top}, func() {
		v := s.vector()
		VMULPD(s.at(values, 0), half, v)
		VSUBPD(v, from, v)
		VMOVUPD(v, s.at(values, 0))
		VMAXPD(s.at(top, 0), v, v)
		VMOVUPD(v, s.at(top, 0))
	})
	s.end()
}

// addRatios repeats num.Exp, operation for operation.
func addRatios(s instructionSet) {
	const ln2High, greaterThan = 0x1.62e42feep-1, 14
	s.begin("addRatios", "func(sums, values, top *float64, powersOfTwo *[32]float64)")
	sums, values, top, table := value("sums"), value("values"), value("top"), value("powersOfTwo")
	least, perStep, shift := s.constant(-100), s.constant(32/math.Ln2), s.constant(0x1.8p52)
	stepHigh, stepLow := s.constant(ln2High/32), s.constant((math.Ln2-ln2High)/32)
	over2, over6, over24, over120, over720 := s.constant(1.0/2), s.constant(1.0/6), s.constant(1.0/24), s.constant(1.0/120), s.constant(1.0/720)
	s.alongStrip(1, []Register{sums, values, top}, func() {
		r, counts, steps, a, b, c := s.vector(), s.vector(), s.vector(), s.vector(), s.vector(), s.vector()
		VMOVUPD(s.at(values, 0), r)
		VSUBPD(s.at(top, 0), r, r)
		if s.is512() {
			mask := K()
			VCMPPD(Imm(greaterThan), least, r, mask)
			VPMOVM2Q(mask, counts)
		} else {
			VCMPPD(Imm(greaterThan), least, r, counts)
		}
		VANDPD(counts, r, r)

		VMULPD(perStep, r, steps)
		VADDPD(shift, steps, steps)
		VSUBPD(shift, steps, a)
		VMULPD(stepHigh, a, b)
		VSUBPD(b, r, r)
		VMULPD(stepLow, a, b)
		VSUBPD(b, r, r)

		square, series := a, b
		VMULPD(r, r, square)
		VMULPD(over120, r, series)
		VADDPD(over24, series, series)
		VMULPD(over720, square, c)
		VADDPD(c, series, series)
		VMULPD(square, series, series)
		VMULPD(over6, r, c)
		VADDPD(over2, c, c)
		VADDPD(c, series, series)
		VMULPD(square, series, series)
		VADDPD(r, series, series)

		// The low five bits of steps choose the power, and those above them go to its exponent.
		index, power := a, c
		VPSLLQ(Imm(59), steps, index)
		VPSRLQ(Imm(59), index, index)
		s.lookUp64(table, index, power)
		VMULPD(power, series, series)
		VADDPD(series, power, power)
		VPSRLQ(Imm(5), steps, steps)
		VPSLLQ(Imm(52), steps, steps)
		VPADDQ(steps, power, power)

		VANDPD(counts, power, power)
		VMOVUPD(power, s.at(values, 0))
		VADDPD(s.at(sums, 0), power, power)
		VMOVUPD(power, s.at(sums, 0))
	})
	s.end()
}

// lookUp64 sets each 64-bit lane of values to table[index].
func (s instructionSet) lookUp64(table Register, index, values VecVirtual) {
	source := Mem{Base: table, Index: index, Scale: 8}
	VXORPD(values, values, values) // so that the gather does not wait for the register's last use
	if s.is512() {
		all := K()
		KXNORW(K0, K0, all)
		VGATHERQPD(source, all, values)
		return
	}
	all := s.vector()
	VPCMPEQD(all, all, all)
	VGATHERQPD(all, source, values)
}
