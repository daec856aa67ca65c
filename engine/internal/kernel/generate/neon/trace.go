package main

import (
	"math"
	"slices"
)

const iterations = 8 // one to a lane, in four vectors

// tracer holds the registers of the trace kernel.
type tracer struct {
	values, centers string // the first is the present row's
	stride, dims    string
	cluster         string
}

// trace takes a row at a time, whose four vectors are enough to keep the processor busy. labels is not empty.
func trace() {
	// Eight lanes of zeros, then eight of ones: a window on it selects the lanes from any one on.
	ramp := table("ramp", append(make([]uint32, 2*iterations), slices.Repeat([]uint32{math.MaxUint32}, 2*iterations)...)...)
	begin("trace", "func(sums *[16]float64, values []float64, stride, dims int, centers []float64, labels []int32, changes []uint8, targets []uint16)")
	t := tracer{values: base("values"), centers: base("centers"), stride: value("stride"), dims: value("dims"), cluster: register()}
	op("LSL", number(3), t.stride)
	labels, left, changes, targets, pending := base("labels"), length("labels"), base("changes"), base("targets"), register()
	totals, before, after := d2.vectors(8), d2.vectors(4), d2.vectors(4)
	load(value("sums"), totals...)

	label("row")
	op("MOVWU", at(labels), t.cluster)
	scope(func() { t.measure("first", before) })
	for i := range before {
		move(before[i], after[i])
	}
	op("MOVBU.P", past(changes, 1), pending)
	op("CBNZ", pending, "change")
	label("add")
	for i := range before {
		fadd(before[i], totals[i], totals[i])
		fsqrt(after[i], after[i])
		fadd(after[i], totals[4+i], totals[4+i])
	}
	op("MOVW.P", t.cluster, past(labels, 4))
	op("ADD", number(8), t.values)
	op("ADD", number(2*iterations), targets)
	repeat("row", left, 1)
	store(value("sums"), totals...)
	op("RET")

	// The row is measured again for each of its new labels, which overwrites the lanes from that change on.
	label("change")
	lane, distances := register(), d2.vectors(4)
	op("RBIT", pending, lane)
	op("CLZ", lane, lane)
	op("MOVHU", indexed(targets, shifted(lane, 1)), t.cluster)
	scope(func() { t.measure("again", distances) })
	window, masks := copyOf(ramp), d2.vectors(4)
	op("SUB", shifted(lane, 3), window)
	op("ADD", number(8*(iterations-1)), window)
	for _, to := range [][]vector{before, after} {
		op("VLD1", at(window), list(masks...))
		for i := range to {
			bit(masks[i], distances[i], to[i])
		}
		op("ADD", number(8), window)
	}
	op("SUB", number(1), pending, lane)
	op("ANDS", lane, pending)
	op("BNE", "change")
	op("B", "add")
}

// measure finds the row's squared distance from each iteration's centre of t.cluster.
func (t tracer) measure(name string, distances []vector) {
	values, left, center := copyOf(t.values), copyOf(t.dims), register()
	op("MUL", t.dims, t.cluster, center)
	op("ADD", shifted(center, 6), t.centers, center)
	x, coordinates := d2.vector(), d2.vectors(4)
	zero(distances...)
	label(name)
	op("VLD1R", at(values), list(x))
	op("ADD", t.stride, values)
	load(center, coordinates...)
	for i, distance := range distances {
		addSquaredDifference(coordinates[i], x, distance)
	}
	repeat(name, left, 1)
}
