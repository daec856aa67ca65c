package main

//nolint:revive // with dot imports, avo reads like the assembly that it writes
import (
	"strconv"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

const iterations = 8 // one to a lane

// tracer holds the registers of the trace kernel.
type tracer struct {
	instructionSet
	width          int // vectors to a row
	row            GPVirtual
	stride, extent Register // bytes from one column to the next, and in one cluster's centres
	ramp           Mem
}

// trace measures a few rows at once, so that their additions do not wait for each other, and then adds them to the
// sums one by one. len(labels) is a positive multiple of 4.
func trace(s instructionSet) {
	// Eight lanes of zeros, then eight of ones: a window on it selects the lanes from any one on.
	ramp := GLOBL("ramp"+s.name, RODATA|NOPTR)
	for lane := range 2 * iterations {
		DATA(8*lane, I64(-(lane / iterations)))
	}
	s.begin("trace", "func(sums *[16]float64, values []float64, stride, dims int, centers []float64, labels []int32, changes []uint8, targets []uint16)")
	t := tracer{instructionSet: s, width: 8 * iterations / s.bytes, row: zero(), stride: value("stride"), extent: value("dims"), ramp: ramp}
	SHLQ(Imm(3), t.stride)
	SHLQ(Imm(6), t.extent)
	sums, totals := value("sums"), s.vectors(2*t.width)
	for i, total := range totals {
		VMOVUPD(s.at(sums, i), total)
	}
	labels, changes, roots := base("labels"), base("changes"), newRooter(s)

	Label("rows")
	rowsAtOnce := 4 / t.width
	distances, rowLabels := make([][]VecVirtual, rowsAtOnce), make([]GPVirtual, rowsAtOnce)
	for r := range rowsAtOnce {
		distances[r], rowLabels[r] = s.vectors(t.width), GP64()
		MOVL(Mem{Base: labels, Index: t.row, Scale: 4, Disp: 4 * r}, rowLabels[r].As32())
	}
	t.measure("first", rowLabels, distances)

	var rarely []func() // code that is kept out of the loop's way
	for r, before := range distances {
		name, after := "row"+strconv.Itoa(r), s.vectors(t.width)
		for i := range before {
			VMOVAPD(before[i], after[i])
		}
		CMPB(Mem{Base: changes, Index: t.row, Scale: 1}, Imm(0))
		JNE(LabelRef(name + "Changes"))
		Label(name + "Add")
		rarely = append(rarely, func() {
			Label(name + "Changes")
			t.applyChanges(name, labels, changes, before, after)
			JMP(LabelRef(name + "Add"))
		})
		for i := range before {
			VADDPD(before[i], totals[i], totals[i])
			// The divider takes the roots of some rows while the multipliers take those of the others.
			if s.is512() && r%2 == 1 {
				rarely = append(rarely, roots.byMultiplying(name, after[i]))
			} else {
				VSQRTPD(after[i], after[i])
			}
			VADDPD(after[i], totals[t.width+i], totals[t.width+i])
		}
		INCQ(t.row)
	}
	CMPQ(t.row, length("labels"))
	JLT(LabelRef("rows"))

	sums = value("sums")
	for i, total := range totals {
		VMOVUPD(total, s.at(sums, i))
	}
	s.end()
	for _, write := range rarely {
		write()
	}
}

// measure writes, for the rows from t.row on, the squared distance from each iteration's centre of their cluster.
// It spoils labels.
func (t tracer) measure(name string, labels []GPVirtual, distances [][]VecVirtual) {
	values, centers, offset := base("values"), base("centers"), zero()
	LEAQ(Mem{Base: values, Index: t.row, Scale: 8}, values)
	for _, label := range labels {
		IMULQ(t.extent, label)
		ADDQ(centers, label)
	}
	column := func(first bool) {
		for r, center := range labels {
			x := t.vector()
			VBROADCASTSD(Mem{Base: values, Disp: 8 * r}, x)
			for i, distance := range distances[r] {
				difference := t.vector()
				VSUBPD(t.at(center, i).Idx(offset, 1), x, difference)
				if first {
					VMULPD(difference, difference, distance)
				} else {
					VMULPD(difference, difference, difference)
					VADDPD(difference, distance, distance)
				}
			}
		}
		ADDQ(t.stride, values)
		ADDQ(Imm(8*iterations), offset)
		CMPQ(offset, t.extent)
	}
	column(true)
	JEQ(LabelRef(name + "Measured"))
	Label(name + "Column")
	column(false)
	JNE(LabelRef(name + "Column"))
	Label(name + "Measured")
}

// applyChanges measures the row again for each of its new labels, and overwrites the lanes from that change on.
func (t tracer) applyChanges(name string, labels, changes Register, before, after []VecVirtual) {
	pending := GP64()
	MOVBLZX(Mem{Base: changes, Index: t.row, Scale: 1}, pending.As32())

	Label(name + "Change")
	lane, label, distances := GP64(), GP64(), t.vectors(t.width)
	TZCNTL(pending.As32(), lane.As32())
	LEAQ(Mem{Base: lane, Index: t.row, Scale: iterations}, lane)
	MOVWLZX(Mem{Base: base("targets"), Index: lane, Scale: 2}, label.As32())
	MOVL(label.As32(), Mem{Base: labels, Index: t.row, Scale: 4})
	t.measure(name, []GPVirtual{label}, [][]VecVirtual{distances})

	window := GP64()
	TZCNTL(pending.As32(), lane.As32())
	NEGQ(lane)
	LEAQ(t.ramp, window)
	LEAQ(Mem{Base: window, Index: lane, Scale: 8, Disp: 8 * iterations}, window)
	for i, distance := range distances {
		t.blend(t.at(window, i), distance, after[i])
		t.blend(t.at(window, i).Offset(-8), distance, before[i])
	}
	LEAL(Mem{Base: pending, Disp: -1}, lane.As32())
	ANDL(lane.As32(), pending.As32())
	JNE(LabelRef(name + "Change"))
}

// blend copies the lanes of from that are set in the mask.
func (s instructionSet) blend(mask Mem, from, to VecVirtual) {
	if s.is512() {
		VPTERNLOGQ(Imm(0xd8), mask, from, to) // mask ? from : to
		return
	}
	selected := s.vector()
	VMOVUPD(mask, selected)
	VBLENDVPD(selected, from, to, to)
}
