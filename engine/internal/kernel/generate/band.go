package main

//nolint:revive // with dot imports, avo reads like the assembly that it writes
import (
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

const bandColumns = 8

// squares takes one pair at a time, with one iteration to a lane. len(sums) is positive.
func squares(s instructionSet) {
	const centerShift = 9 // 8 columns of 8 iterations of 8 bytes
	s.begin("squares", "func(sums [][8]float64, pairs *int32, band *[8][]float64, centers *float64)")
	columns := sliceBases("band", 0, bandColumns)
	sums, left, pair, centers := base("sums"), length("sums"), value("pairs"), value("centers")

	Label("pair")
	row, center, totals := GP64(), GP64(), s.vectors(8*iterations/s.bytes)
	MOVL(Mem{Base: pair}, row.As32())
	MOVL(Mem{Base: pair, Disp: 4}, center.As32())
	SHLQ(Imm(centerShift), center)
	ADDQ(centers, center)
	for i, total := range totals {
		VMOVUPD(s.at(sums, i), total)
	}
	for j, column := range columns {
		x := s.vector()
		VBROADCASTSD(Mem{Base: column, Index: row, Scale: 8}, x)
		for i, total := range totals {
			difference := s.vector()
			VSUBPD(s.at(center, j*len(totals)+i), x, difference)
			VMULPD(difference, difference, difference)
			VADDPD(difference, total, total)
		}
	}
	for i, total := range totals {
		VMOVUPD(total, s.at(sums, i))
	}
	ADDQ(Imm(8), pair)
	ADDQ(Imm(8*iterations), sums)
	DECQ(left)
	JNE(LabelRef("pair"))
	s.end()
}

// split takes one move at a time, with one column to a lane. count is positive.
func split(s instructionSet) {
	const moveBytes, partBytes, movesAhead = 12, 8 * bandColumns, 24
	s.begin("split", "func(sums *float64, moves *int32, count int, band *[8][]float64, scales *[8]float64)")
	scales, rounders := s.vectors(partBytes/s.bytes), s.vectors(2)
	for i, scale := range scales {
		VMOVUPD(s.at(value("scales"), i), scale)
	}
	VBROADCASTSD(ConstData("roundHigh"+s.name, U64(math.Float64bits(0x1.8p64))), rounders[0])
	VBROADCASTSD(ConstData("roundMiddle"+s.name, U64(math.Float64bits(0x1.8p26))), rounders[1])
	columns := sliceBases("band", 0, bandColumns)
	sums, move, left := value("sums"), value("moves"), value("count")

	Label("move")
	row := GP64()
	CMPQ(left, Imm(movesAhead))
	JLE(LabelRef("prefetched"))
	MOVL(Mem{Base: move, Disp: movesAhead * moveBytes}, row.As32())
	for _, column := range columns {
		PREFETCHT0(Mem{Base: column, Index: row, Scale: 8})
	}
	Label("prefetched")
	MOVL(Mem{Base: move}, row.As32())
	parts := make([]VecVirtual, 3*len(scales)) // in the order of the sums
	for i, scale := range scales {
		rest := s.readRow(columns[i*s.bytes/8:], row)
		VMULPD(scale, rest, rest)
		for p, rounder := range rounders {
			part := s.vector()
			VADDPD(rounder, rest, part)
			VSUBPD(rounder, part, part)
			VSUBPD(part, rest, rest)
			parts[p*len(scales)+i] = part
		}
		parts[2*len(scales)+i] = rest
	}
	for field, apply := range []func(...Op){VSUBPD, VADDPD} { // From, then To
		cluster := GP64()
		IMUL3L(U32(3*partBytes), Mem{Base: move, Disp: 4 + 4*field}, cluster.As32())
		ADDQ(sums, cluster)
		for i, part := range parts {
			sum := s.vector()
			VMOVUPD(s.at(cluster, i), sum)
			apply(part, sum, sum)
			VMOVUPD(sum, s.at(cluster, i))
		}
	}
	ADDQ(Imm(moveBytes), move)
	DECQ(left)
	JNE(LabelRef("move"))
	s.end()
}

// readRow fills a vector with a row's values in the first columns.
func (s instructionSet) readRow(columns []Register, row Register) VecVirtual {
	values := s.vector()
	for j := 0; j < s.bytes/8; j += 2 {
		two := values.AsX()
		if j > 0 {
			two = XMM()
		}
		VMOVSD(Mem{Base: columns[j], Index: row, Scale: 8}, two)
		VMOVHPD(Mem{Base: columns[j+1], Index: row, Scale: 8}, two, two)
		switch {
		case j == 0:
		case s.is512():
			VINSERTF64X2(Imm(uint64(j/2)), two, values, values)
		default:
			VINSERTF128(Imm(1), two, values, values)
		}
	}
	return values
}
