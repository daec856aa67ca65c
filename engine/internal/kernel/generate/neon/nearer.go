package main

import "slices"

// nearer takes 32 rows at a time. len(out) is a positive multiple of that. blocks makes the distance Manhattan's.
func nearer(name string, blocks bool) {
	const rowsAtOnce = 32
	begin(name, "func(out, limit []float64, columns [][]float64, from int, center []float64, parts *[8]float64)")
	out, limit, rowsLeft, row := base("out"), base("limit"), length("out"), value("from")
	parts, sums, values, coordinate := d2.vectors(4), d2.vectors(rowsAtOnce/2), d2.vectors(4), d2.vector()
	zero(parts...)

	label("rows")
	header, columnsLeft, center, column := base("columns"), length("columns"), base("center"), register()
	zero(sums...)
	label("column")
	op("MOVD.P", past(header, sliceBytes), column)
	op("ADD", shifted(row, 3), column)
	op("VLD1R.P", past(center, 8), list(coordinate))
	for four := range slices.Chunk(sums, 4) {
		load(column, values...)
		for i, sum := range four {
			if blocks {
				fabd(coordinate, values[i], values[i])
				fadd(values[i], sum, sum)
			} else {
				addSquaredDifference(values[i], coordinate, sum)
			}
		}
	}
	repeat("column", columnsLeft, 1)

	for four := range slices.Chunk(sums, 4) {
		load(limit, values...)
		for i, sum := range four {
			if blocks {
				fmul(sum, sum, sum)
			}
			fmin(values[i], sum, sum)
			fadd(sum, parts[i], parts[i])
		}
		store(out, four...)
	}
	op("ADD", number(rowsAtOnce), row)
	repeat("rows", rowsLeft, rowsAtOnce)

	store(value("parts"), parts...)
	op("RET")
}
