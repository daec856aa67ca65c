package main

//nolint:revive // with dot imports, avo reads like the assembly that it writes
import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// trial takes two vectors of rows at a time, in one band of columns. len(out) is a positive multiple of 16.
func trial(s instructionSet) {
	const width, sliceBytes, columnBytes = 2, 24, 9 * 8
	s.begin("trial", "func(out, limit, room []float64, columns, ahead [][]float64, from, aheadFrom int, "+
		"centers [][9]float64, candidates int, isFirst, isLast bool, parts *[8][8]float64)")
	done, room, candidates, row, aheadRow := zero(), base("room"), value("candidates"), value("from"), value("aheadFrom")
	sums := s.vectors(width * (3 + 3*s.bytes/32)) // for 6 centres, or 9
	// eachCenter writes code for the picked centre and each candidate, and a jump past those that are not in use.
	eachCenter := func(name string, write func(c int, sums []VecVirtual)) {
		for c := range len(sums) / width {
			if c > 1 {
				CMPQ(candidates, Imm(uint64(c)))
				JLT(LabelRef(name))
			}
			write(c, sums[c*width:][:width])
		}
		Label(name)
	}
	jumpIf := func(flag, label string) {
		CMPB(Load(Param(flag), GP8()), Imm(0))
		JNE(LabelRef(label))
	}

	Label("rows")
	header, ahead, center, columnsLeft := base("columns"), base("ahead"), base("centers"), length("columns")
	addColumn := func(name string, first bool) {
		column, next, values := GP64(), GP64(), s.vectors(width)
		MOVQ(Mem{Base: header}, column)
		MOVQ(Mem{Base: ahead}, next)
		for i, v := range values {
			VMOVUPD(s.at(column, i).Idx(row, 8), v)
			if i*s.bytes%64 == 0 {
				PREFETCHT1(s.at(next, i).Idx(aheadRow, 8))
			}
		}
		eachCenter(name, func(c int, sums []VecVirtual) {
			coordinate := s.vector()
			VBROADCASTSD(Mem{Base: center, Disp: 8 * c}, coordinate)
			for i, sum := range sums {
				difference := s.vector()
				VSUBPD(values[i], coordinate, difference)
				if first {
					VMULPD(difference, difference, sum)
				} else {
					VMULPD(difference, difference, difference)
					VADDPD(difference, sum, sum)
				}
			}
		})
		ADDQ(Imm(sliceBytes), header)
		ADDQ(Imm(sliceBytes), ahead)
		ADDQ(Imm(columnBytes), center)
		DECQ(columnsLeft)
	}
	jumpIf("isFirst", "first")
	eachCenter("resumed", func(c int, sums []VecVirtual) {
		for i, sum := range sums {
			VMOVUPD(s.at(room, c*width+i), sum)
		}
	})
	JMP(LabelRef("column"))
	Label("first")
	addColumn("begun", true)
	JEQ(LabelRef("measured"))
	Label("column")
	addColumn("added", false)
	JNE(LabelRef("column"))

	Label("measured")
	jumpIf("isLast", "finish")
	eachCenter("kept", func(c int, sums []VecVirtual) {
		for i, sum := range sums {
			VMOVUPD(sum, s.at(room, c*width+i))
		}
	})
	JMP(LabelRef("finished"))
	Label("finish")
	out, limit, parts, nearest := base("out"), base("limit"), value("parts"), sums[:width]
	eachCenter("finished", func(c int, sums []VecVirtual) {
		for i, sum := range sums {
			if c == 0 {
				PREFETCHT0(s.at(out, i).Idx(done, 8).Offset(1024))
				VMINPD(s.at(limit, i).Idx(done, 8), sum, sum)
				VMOVUPD(sum, s.at(out, i).Idx(done, 8))
				continue
			}
			part := Mem{Base: parts, Disp: 64*(c-1) + i*s.bytes%64}
			VMINPD(nearest[i], sum, sum)
			VADDPD(part, sum, sum)
			VMOVUPD(sum, part)
		}
	})
	ADDQ(U32(len(sums)*s.bytes), room)
	for _, counter := range []Register{row, aheadRow, done} {
		ADDQ(Imm(uint64(width*s.bytes/8)), counter)
	}
	CMPQ(done, length("out"))
	JLT(LabelRef("rows"))
	s.end()
}
