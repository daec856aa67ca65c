package main

import "slices"

const stripRows = 256

func subtract() {
	begin("subtract", "func(out, in *float64, value float64)")
	out, in, left, values, subtrahend := value("out"), value("in"), copyOf(number(stripRows)), d2.vectors(8), d2.broadcast(value("value"))
	label("rows")
	load(in, values...)
	for _, v := range values {
		fsub(subtrahend, v, v)
	}
	store(out, values...)
	repeat("rows", left, 2*len(values))
	op("RET")
}

func multiply() {
	begin("multiply", "func(out, a, b *float64)")
	out, a, b, left, products, factors := value("out"), value("a"), value("b"), copyOf(number(stripRows)), d2.vectors(8), d2.vectors(8)
	label("rows")
	load(a, products...)
	load(b, factors...)
	for i, v := range products {
		fmul(factors[i], v, v)
	}
	store(out, products...)
	repeat("rows", left, 2*len(products))
	op("RET")
}

// addSquare takes 32 rows at a time. factors is not empty.
func addSquare() {
	const rowsAtOnce = 32
	begin("addSquare", "func(out, strips *float64, factors []float64)")
	out, strips, rowsLeft := value("out"), value("strips"), copyOf(number(stripRows))
	sums, values, factor := d2.vectors(rowsAtOnce/2), d2.vectors(4), d2.vector()

	label("rows")
	strip, factors, left := copyOf(strips), base("factors"), length("factors")
	zero(sums...)
	label("strip")
	op("VLD1R.P", past(factors, 8), list(factor))
	for four := range slices.Chunk(sums, 4) {
		load(strip, values...)
		for i, sum := range four {
			fmul(factor, values[i], values[i])
			fadd(values[i], sum, sum)
		}
	}
	op("ADD", number(8*(stripRows-rowsAtOnce)), strip)
	repeat("strip", left, 1)

	for four := range slices.Chunk(sums, 4) {
		op("VLD1", at(out), list(values...))
		for i, sum := range four {
			fmul(sum, sum, sum)
			fadd(sum, values[i], values[i])
		}
		store(out, values...)
	}
	op("ADD", number(8*rowsAtOnce), strips)
	repeat("rows", rowsLeft, rowsAtOnce)
	op("RET")
}

// addDots sums each product in 32 interleaved parts. sums is not empty.
func addDots() {
	const dotParts = 32
	begin("addDots", "func(sums []float64, weights, strips *float64)")
	parts, values, factors := d2.vectors(dotParts/2), d2.vectors(4), d2.vectors(4)
	sums, sumsLeft, strips := base("sums"), length("sums"), value("strips")

	label("strip")
	weights, left := value("weights"), copyOf(number(stripRows-dotParts))
	eachPart := func(use func(value, factor, part vector)) {
		for four := range slices.Chunk(parts, 4) {
			load(strips, values...)
			load(weights, factors...)
			for i, part := range four {
				use(values[i], factors[i], part)
			}
		}
	}
	eachPart(fmul)
	label("rows")
	eachPart(func(value, factor, part vector) {
		fmul(factor, value, value)
		fadd(value, part, part)
	})
	repeat("rows", left, dotParts)

	for half := len(parts) / 2; half > 0; half /= 2 {
		for i := range half {
			fadd(parts[i+half], parts[i], parts[i])
		}
	}
	faddp(parts[0], parts[0], parts[0])
	op("VLD1R", at(sums), list(values[0]))
	fadd(values[0], parts[0], parts[0])
	op("VST1.P", parts[0].lane(0), past(sums, 8))
	repeat("strip", sumsLeft, 1)
	op("RET")
}
