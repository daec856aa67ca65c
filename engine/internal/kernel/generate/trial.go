package main

//nolint:revive // with dot imports, avo reads like the assembly that it writes
import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// trial takes two vectors of rows at a time. len(out) is a positive multiple of 16.
func trial(s instructionSet) {
	const centers, width, sliceBytes, bytesAhead = 5, 2, 24, 1024
	s.begin("trial", "func(out, limit []float64, columns [][]float64, from int, centers [][5]float64, parts *[4][8]float64)")
	out, limit, left, row, parts := base("out"), base("limit"), length("out"), value("from"), value("parts")
	prefetch := func(from Mem) {
		for line := 0; line < width*s.bytes; line += 64 {
			PREFETCHT0(from.Offset(bytesAhead + line))
		}
	}

	Label("rows")
	header, center, columnsLeft, sums := base("columns"), base("centers"), length("columns"), s.vectors(centers*width)
	addColumn := func(first bool) {
		column, values := GP64(), s.vectors(width)
		MOVQ(Mem{Base: header}, column)
		LEAQ(Mem{Base: column, Index: row, Scale: 8}, column)
		prefetch(Mem{Base: column})
		for i, v := range values {
			VMOVUPD(s.at(column, i), v)
		}
		for c := range centers {
			coordinate := s.vector()
			VBROADCASTSD(Mem{Base: center, Disp: 8 * c}, coordinate)
			for i, v := range values {
				difference, sum := s.vector(), sums[c*width+i]
				VSUBPD(v, coordinate, difference)
				if first {
					VMULPD(difference, difference, sum)
				} else {
					VMULPD(difference, difference, difference)
					VADDPD(difference, sum, sum)
				}
			}
		}
		ADDQ(Imm(sliceBytes), header)
		ADDQ(Imm(8*centers), center)
		DECQ(columnsLeft)
	}
	addColumn(true)
	JEQ(LabelRef("measured"))
	Label("column")
	addColumn(false)
	JNE(LabelRef("column"))

	Label("measured")
	prefetch(Mem{Base: out})
	for i, nearest := range sums[:width] {
		VMINPD(s.at(limit, i), nearest, nearest)
		VMOVUPD(nearest, s.at(out, i))
		for c := 1; c < centers; c++ {
			sum, part := sums[c*width+i], Mem{Base: parts, Disp: 64*(c-1) + i*s.bytes%64}
			VMINPD(nearest, sum, sum)
			VADDPD(part, sum, sum)
			VMOVUPD(sum, part)
		}
	}
	ADDQ(U32(width*s.bytes), out)
	ADDQ(U32(width*s.bytes), limit)
	ADDQ(Imm(uint64(width*s.bytes/8)), row)
	SUBQ(Imm(uint64(width*s.bytes/8)), left)
	JGT(LabelRef("rows"))
	s.end()
}
