package main

// roots takes a positive multiple of 16 values, as does addChange.
func roots() {
	begin("roots", "func(values []float64)")
	in, out, left, values := base("values"), base("values"), length("values"), d2.vectors(8)
	label("along")
	load(in, values...)
	for _, v := range values {
		fsqrt(v, v)
	}
	store(out, values...)
	repeat("along", left, 2*len(values))
	op("RET")
}

func addChange() {
	begin("addChange", "func(sums, distances []float64, from, to float64)")
	in, out, distances, left := base("sums"), base("sums"), base("distances"), length("sums")
	sums, values, before := d2.vectors(8), d2.vectors(8), d2.vector()
	from, to := d2.broadcast(value("from")), d2.broadcast(value("to"))
	label("along")
	load(in, sums...)
	load(distances, values...)
	for i, v := range values {
		fmin(from, v, before)
		fmin(to, v, v)
		fsub(before, v, v)
		fadd(v, sums[i], sums[i])
	}
	store(out, sums...)
	repeat("along", left, 2*len(values))
	op("RET")
}
