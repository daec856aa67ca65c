package main

//nolint:revive // with dot imports, avo reads like the assembly that it writes
import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// nearer takes 32 rows at a time. len(out) is a positive multiple of that. blocks makes the distance Manhattan's.
func nearer(s instructionSet, name string, blocks bool) {
	const rowsAtOnce, sliceBytes = 32, 24
	s.begin(name, "func(out, limit []float64, columns [][]float64, from int, center []float64, parts *[8]float64)")
	out, limit, left, row := base("out"), base("limit"), length("out"), value("from")
	columns, dims, center := base("columns"), length("columns"), base("center")
	parts := s.vectors(64 / s.bytes)
	for _, part := range parts {
		VXORPD(part, part, part)
	}
	allButSign := s.vector()
	if blocks {
		VBROADCASTSD(ConstData("allButSign"+s.name, U64(1<<63-1)), allButSign)
	}

	Label("rows")
	sums := s.vectors(rowsAtOnce * 8 / s.bytes)
	for _, sum := range sums {
		VXORPD(sum, sum, sum)
	}
	header, j := copyOf(columns), zero()
	Label("column")
	column, coordinate := GP64(), s.vector()
	MOVQ(Mem{Base: header}, column)
	LEAQ(Mem{Base: column, Index: row, Scale: 8}, column)
	VBROADCASTSD(Mem{Base: center, Index: j, Scale: 8}, coordinate)
	for i, sum := range sums {
		difference := s.vector()
		VSUBPD(s.at(column, i), coordinate, difference)
		if blocks {
			VANDPD(allButSign, difference, difference)
		} else {
			VMULPD(difference, difference, difference)
		}
		VADDPD(difference, sum, sum)
	}
	ADDQ(Imm(sliceBytes), header)
	INCQ(j)
	CMPQ(j, dims)
	JLT(LabelRef("column"))

	for i, sum := range sums {
		if blocks {
			VMULPD(sum, sum, sum)
		}
		VMINPD(s.at(limit, i), sum, sum)
		VMOVUPD(sum, s.at(out, i))
		VADDPD(sum, parts[i%len(parts)], parts[i%len(parts)])
	}
	ADDQ(U32(rowsAtOnce*8), out)
	ADDQ(U32(rowsAtOnce*8), limit)
	ADDQ(Imm(rowsAtOnce), row)
	SUBQ(Imm(rowsAtOnce), left)
	JGT(LabelRef("rows"))

	result := value("parts")
	for i, part := range parts {
		VMOVUPD(part, s.at(result, i))
	}
	s.end()
}
