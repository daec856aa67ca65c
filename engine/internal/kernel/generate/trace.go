package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

const iterations = 8 // one to a lane

// trace takes one row at a time. There is at least one.
func trace(s instructionSet) {
	// Eight lanes of zeros, then eight of ones: a window on it selects the lanes from any one on.
	ramp := GLOBL("ramp"+s.name, RODATA|NOPTR)
	for lane := range 2 * iterations {
		DATA(8*lane, I64(-(lane / iterations)))
	}
	s.begin("trace", "func(sums *[16]float64, values []float64, stride, dims int, centers []float64, labels []int32, changes []uint8, targets []uint16)")
	width := 8 * iterations / s.bytes
	sums, totals := value("sums"), s.vectors(2*width)
	for i, total := range totals {
		VMOVUPD(s.at(sums, i), total)
	}
	values, labels, changes, rows, row := base("values"), base("labels"), base("changes"), length("labels"), zero()
	stride, centers, centerBytes := value("stride"), base("centers"), value("dims")
	SHLQ(Imm(3), stride)
	SHLQ(Imm(6), centerBytes)

	// measure writes the row's squared distance from each iteration's centre of a cluster. It spoils label.
	measure := func(name string, label Register, distances []VecVirtual) {
		value, center, end := GP64(), label, GP64()
		LEAQ(Mem{Base: values, Index: row, Scale: 8}, value)
		IMULQ(centerBytes, center)
		ADDQ(centers, center)
		LEAQ(Mem{Base: center, Index: centerBytes, Scale: 1}, end)
		column := func(first bool) {
			x := s.vector()
			VBROADCASTSD(Mem{Base: value}, x)
			for i, distance := range distances {
				difference := s.vector()
				VSUBPD(s.at(center, i), x, difference)
				if first {
					VMULPD(difference, difference, distance)
				} else {
					VMULPD(difference, difference, difference)
					VADDPD(difference, distance, distance)
				}
			}
			ADDQ(stride, value)
			ADDQ(Imm(8*iterations), center)
			CMPQ(center, end)
		}
		column(true)
		JEQ(LabelRef(name + "Measured"))
		Label(name + "Column")
		column(false)
		JNE(LabelRef(name + "Column"))
		Label(name + "Measured")
	}

	Label("row")
	label, pending, before, after := GP64(), GP64(), s.vectors(width), s.vectors(width)
	MOVBLZX(Mem{Base: changes, Index: row, Scale: 1}, pending.As32())
	MOVL(Mem{Base: labels, Index: row, Scale: 4}, label.As32())
	measure("first", label, before)
	for i := range before {
		VMOVAPD(before[i], after[i])
	}
	TESTL(pending.As32(), pending.As32())
	JNE(LabelRef("change"))

	Label("add")
	for i := range width {
		VADDPD(before[i], totals[i], totals[i])
		VSQRTPD(after[i], after[i])
		VADDPD(after[i], totals[width+i], totals[width+i])
	}
	INCQ(row)
	CMPQ(row, rows)
	JLT(LabelRef("row"))
	sums = value("sums")
	for i, total := range totals {
		VMOVUPD(total, s.at(sums, i))
	}
	s.end()

	Label("change")
	lane, targets, distances := GP64(), base("targets"), s.vectors(width)
	BSFL(pending.As32(), lane.As32())
	LEAQ(Mem{Base: lane, Index: row, Scale: iterations}, lane)
	MOVWLZX(Mem{Base: targets, Index: lane, Scale: 2}, label.As32())
	MOVL(label.As32(), Mem{Base: labels, Index: row, Scale: 4})
	measure("changed", label, distances)
	window := GP64()
	BSFL(pending.As32(), lane.As32())
	NEGQ(lane)
	LEAQ(ramp, window)
	LEAQ(Mem{Base: window, Index: lane, Scale: 8, Disp: 8 * iterations}, window)
	for i, distance := range distances {
		blend(s, s.at(window, i), distance, after[i])
		blend(s, s.at(window, i).Offset(-8), distance, before[i])
	}
	LEAL(Mem{Base: pending, Disp: -1}, lane.As32())
	ANDL(lane.As32(), pending.As32())
	JNE(LabelRef("change"))
	JMP(LabelRef("add"))
}

// blend copies the lanes of from that are set in the mask.
func blend(s instructionSet, mask Mem, from, to VecVirtual) {
	if s.is512() {
		VPTERNLOGQ(Imm(0xd8), mask, from, to) // mask ? from : to
		return
	}
	selected := s.vector()
	VMOVUPD(mask, selected)
	VBLENDVPD(selected, from, to, to)
}
