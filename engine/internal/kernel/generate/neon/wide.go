package main

const bandColumns = 8

// dots keeps a sum for each point and centre in a register, with one column to a lane. The length is a positive
// multiple of 4.
func dots() {
	const points, centers = 6, 4
	begin("dots", "func(out *[6][4]float32, points *[6][]float32, centers *[4][]float32, ahead []float32)")
	pointAt, centerAt, ahead, left := sliceBases("points", points), sliceBases("centers", centers), base("ahead"), length("ahead")
	sums, coordinates, values := s4.vectors(points*centers), s4.vectors(centers), s4.vector()
	zero(sums...)

	label("columns")
	op("PRFM", at(ahead), "PLDL2KEEP")
	op("ADD", number(16), ahead)
	for c, center := range centerAt {
		load(center, coordinates[c])
	}
	for p, point := range pointAt {
		load(point, values)
		for c := range centers {
			fmla(coordinates[c], values, sums[p*centers+c])
		}
	}
	repeat("columns", left, 4)

	out := value("out")
	for p := range points {
		v := sums[p*centers:]
		faddp(v[1], v[0], v[0])
		faddp(v[3], v[2], v[2])
		faddp(v[2], v[0], v[0])
		store(out, v[0])
	}
	op("RET")
}

// squares takes one pair at a time, with one iteration to a lane. len(sums) is positive.
func squares() {
	const centerShift = 9 // 8 columns of 8 iterations of 8 bytes
	begin("squares", "func(sums [][8]float64, pairs *int32, band *[8][]float64, centers *float64)")
	columns, sums, left, pair, centers := sliceBases("band", bandColumns), base("sums"), length("sums"), value("pairs"), value("centers")
	row, center, address := register(), register(), register()
	totals, coordinates, x := d2.vectors(4), d2.vectors(4), d2.vector()

	label("pair")
	op("MOVWU.P", past(pair, 4), row)
	op("MOVWU.P", past(pair, 4), center)
	op("ADD", shifted(center, centerShift), centers, center)
	op("VLD1", at(sums), list(totals...))
	for _, column := range columns {
		op("ADD", shifted(row, 3), column, address)
		op("VLD1R", at(address), list(x))
		load(center, coordinates...)
		for i, total := range totals {
			addSquaredDifference(coordinates[i], x, total)
		}
	}
	store(sums, totals...)
	repeat("pair", left, 1)
	op("RET")
}

// split takes one move at a time, with one column to a lane. count is positive.
func split() {
	begin("split", "func(sums *float64, moves *int32, count int, band *[8][]float64, scales *[8]float64)")
	columns, sums, move, left := sliceBases("band", bandColumns), value("sums"), value("moves"), value("count")
	row, address, clusterBytes := register(), register(), copyOf(number(3*8*bandColumns))
	scales, rounders := d2.vectors(4), []vector{constant(0x1.8p64), constant(0x1.8p26)}
	load(value("scales"), scales...)
	parts, totals := [][]vector{d2.vectors(4), d2.vectors(4), d2.vectors(4)}, d2.vectors(4)

	label("move")
	op("MOVWU.P", past(move, 4), row)
	for i, rest := range parts[2] {
		zero(rest)
		for lane := range 2 {
			op("ADD", shifted(row, 3), columns[2*i+lane], address)
			op("VLD1", at(address), rest.lane(lane))
		}
		fmul(scales[i], rest, rest)
		for p, rounder := range rounders {
			fadd(rounder, rest, parts[p][i])
			fsub(rounder, parts[p][i], parts[p][i])
			fsub(parts[p][i], rest, rest)
		}
	}
	for _, apply := range []instruction{fsub, fadd} { // From, then To
		op("MOVWU.P", past(move, 4), address)
		op("MUL", clusterBytes, address)
		op("ADD", sums, address)
		for _, part := range parts {
			op("VLD1", at(address), list(totals...))
			for i, total := range totals {
				apply(part[i], total, total)
			}
			store(address, totals...)
		}
	}
	repeat("move", left, 1)
	op("RET")
}

// sliceBases loads where some slices begin, given a pointer to an array of them.
func sliceBases(name string, count int) []string {
	headers, bases := value(name), make([]string, count)
	for i := range bases {
		bases[i] = copyOf(past(headers, sliceBytes*i))
	}
	return bases
}
