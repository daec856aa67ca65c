package main

import "math"

func lessHalf() {
	begin("lessHalf", "func(values, top *float64, from float64)")
	values, top, left := value("values"), value("top"), copyOf(number(stripRows))
	from, half, logs, tops := d2.broadcast(value("from")), constant(0.5), d2.vectors(4), d2.vectors(4)
	label("rows")
	op("VLD1", at(values), list(logs...))
	op("VLD1", at(top), list(tops...))
	for i, v := range logs {
		fmul(half, v, v)
		fsub(v, from, v)
		fmax(v, tops[i], tops[i])
	}
	store(values, logs...)
	store(top, tops...)
	repeat("rows", left, 2*len(logs))
	op("RET")
}

// addRatios takes the very steps of num.Exp. The lanes that are too low for those are cleared at the end.
func addRatios() {
	const ln2High = 0x1.62e42feep-1
	begin("addRatios", "func(sums, values, top *float64, powers *[32]float64)")
	sums, values, top, powers, left := value("sums"), value("values"), value("top"), value("powers"), copyOf(number(stripRows))
	floor, perStep, shift := constant(-100), constant(32/math.Ln2), constant(0x1.8p52)
	step := []vector{constant(ln2High / 32), constant((math.Ln2 - ln2High) / 32)}
	var inverseFactorials []vector
	for _, factorial := range []float64{2, 6, 24, 120, 720} {
		inverseFactorials = append(inverseFactorials, constant(1/factorial))
	}
	r, r2, counts, steps, work, power, low, high := d2.vector(), d2.vector(), d2.vector(), d2.vector(), d2.vector(), d2.vector(), d2.vector(), d2.vector()
	multiplyAdd := func(a, b, addend, sum vector) {
		fmul(a, b, work)
		fadd(work, addend, sum)
	}

	label("rows")
	op("VLD1", at(values), list(r))
	load(top, work)
	fsub(work, r, r)
	fcmgt(floor, r, counts)
	multiplyAdd(perStep, r, shift, steps)
	fsub(shift, steps, low)
	for _, part := range step {
		fmul(part, low, work)
		fsub(work, r, r)
	}
	fmul(r, r, r2)
	multiplyAdd(r, inverseFactorials[1], inverseFactorials[0], low)
	multiplyAdd(r, inverseFactorials[3], inverseFactorials[2], high)
	multiplyAdd(r2, inverseFactorials[4], high, high)
	multiplyAdd(r2, high, low, low)
	multiplyAdd(r2, low, r, r)

	address := register()
	zero(power)
	for lane := range 2 {
		op("VMOV", steps.lane(lane), address)
		op("AND", number(31), address)
		op("ADD", shifted(address, 3), powers, address)
		op("VLD1", at(address), power.lane(lane))
	}
	multiplyAdd(power, r, power, r)
	op("VUSHR", number(5), steps.String(), steps.String())
	op("VSHL", number(52), steps.String(), steps.String())
	add(steps, r, r)
	and(counts, r, r)

	store(values, r)
	op("VLD1", at(sums), list(work))
	fadd(r, work, work)
	store(sums, work)
	repeat("rows", left, 2)
	op("RET")
}
