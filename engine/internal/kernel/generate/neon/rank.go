package main

import (
	"math"
	"slices"
)

const (
	groupSize  = 8 // centres that are measured at once
	rankedRows = 8 // and rows: one to a lane, in two halves
)

// rank takes eight rows at a time. len(keys) is a positive multiple of that.
func rank() {
	bitTable := table("laneBits", 1, 2, 4, 8, 16, 32, 64, 128)
	begin("rank", "func(keys []uint32, reach []float32, notable []uint64, rows []int32, oldKeys []uint32, points []float32, dims int, groups, tile, slack, drift []float32, labelMask, absMask uint32, shrink, grow float32)")
	keys, left, reach, notable, rows := base("keys"), length("keys"), base("reach"), base("notable"), base("rows")
	dims, labelMask := value("dims"), s4.broadcast(value("labelMask"))
	tile := []string{base("tile"), register()} // each half has a vector per column, for a multiple of four columns
	op("ADD", number(3), dims, tile[1])
	op("AND", number(^3), tile[1])
	op("ADD", shifted(tile[1], 4), tile[0], tile[1])
	best, second := s4.vectors(2), s4.vectors(2)

	label("rows")
	scope(func() { fillTile(tile, rows, dims) })
	scope(func() { nearestTwo(tile, dims, labelMask, best, second) })
	for half := range best {
		scope(func() { makeKeys(best[half], second[half], labelMask, reach) })
		scope(func() { findNotable(best[half], second[half], labelMask, rows) })
	}
	store(keys, best...)
	weights, bits := s4.vectors(2), register()
	load(copyOf(bitTable), weights...)
	sumChosen(second, weights, bits)
	op("MOVB.P", bits, past(notable, 1))
	repeat("rows", left, rankedRows)
	op("RET")
}

// fillTile turns rows into columns, four at a time. It may read up to three values past the end of a row.
func fillTile(tile []string, rows, dims string) {
	points, from := base("points"), make([]string, rankedRows)
	for i := range from {
		from[i] = register()
		op("MOVWU", past(rows, 4*i), from[i])
		op("MUL", dims, from[i])
		op("ADD", shifted(from[i], 2), points, from[i])
	}
	left, to := copyOf(dims), []string{copyOf(tile[0]), copyOf(tile[1])}
	label("fourColumns")
	for half := range to {
		values := s4.vectors(4)
		for i, v := range values {
			load(from[4*half+i], v)
		}
		op("VST4.P", list(values...), past(to[half], 64)) // interleaves them
	}
	repeat("fourColumns", left, 4)
}

// nearestTwo finds the two least squared distances, each with its centre's number in its lowest bits.
func nearestTwo(tile []string, dims string, labelMask vector, best, second []vector) {
	for _, v := range slices.Concat(best, second) {
		op("VMOVI", number(0xff), v.as(b16).String())
	}
	group, end := base("groups"), length("groups")
	op("ADD", shifted(end, 2), group, end)
	sums, column, four, work := s4.vectors(2*groupSize), s4.vectors(2), s4.vectors(4), s4.vector()
	// eachSum reads a value for each centre of the group.
	eachSum := func(use func(half int, value, sum vector)) {
		for i, sum := range sums {
			if i%8 == 0 {
				op("VLD4R.P", past(group, 16), list(four...))
			}
			use(i%2, four[i/2%4], sum)
		}
	}

	label("group")
	left, from := copyOf(dims), []string{copyOf(tile[0]), copyOf(tile[1])}
	measure := func(difference, add instruction) {
		load(from[0], column[0])
		load(from[1], column[1])
		eachSum(func(half int, coordinate, sum vector) {
			difference(coordinate, column[half], work)
			add(work, work, sum)
		})
		op("SUBS", number(1), left)
	}
	op("CBZ", value("absMask"), "squares")
	zero(sums...)
	label("blocks")
	measure(fabd, func(size, _, sum vector) { fadd(size, sum, sum) })
	op("BNE", "blocks")
	for _, sum := range sums {
		fmul(sum, sum, sum)
	}
	op("B", "compare")

	label("squares")
	measure(fsub, fmul)
	op("BEQ", "compare")
	label("column")
	measure(fsub, fmla)
	op("BNE", "column")

	label("compare")
	eachSum(func(half int, cluster, sum vector) {
		bit(labelMask, cluster, sum)
		umax(sum, best[half], work) // floats that are not negative compare as their bits do
		umin(sum, best[half], best[half])
		umin(work, second[half], second[half])
	})
	op("CMP", end, group)
	op("BLO", "group")
}

// makeKeys turns best into keys, and stores their reach. It spoils second.
func makeKeys(best, second, labelMask vector, reach string) {
	far, gap, key, zeros := s4.vector(), second, s4.vector(), s4.vector()
	bic(labelMask, best, far)
	bic(labelMask, second, second)
	and(labelMask, best, best)
	fsqrt(far, far)
	fsqrt(second, second)
	fmul(s4.broadcast(value("grow")), far, far)
	fmul(s4.broadcast(value("shrink")), second, second)
	lookUp(base("slack"), best, key)
	fadd(key, far, far)
	store(reach, far)
	fsub(far, second, gap)

	lookUp(base("drift"), best, key)
	fadd(gap, key, key)
	roundDown := copyOf(number(int(math.Float32bits(1 - 0x1p-22))))
	fmul(s4.broadcast(roundDown), key, key)
	zero(zeros)
	fcmgt(zeros, gap, gap)
	bic(labelMask, gap, gap)
	bit(gap, key, best)
}

// findNotable sets to all ones the lanes whose label changes, or that lack a gap before or after. It moves rows on.
func findNotable(keys, notable, labelMask vector, rows string) {
	row, old := s4.vector(), s4.vector()
	load(rows, row)
	lookUp(base("oldKeys"), row, old)
	xor(old, keys, notable)
	cmtst(labelMask, notable, notable)
	umin(keys, old, old)
	cmhs(old, labelMask, old)
	or(old, notable, notable)
}
