package main

//nolint:revive // with dot imports, avo reads like the assembly that it writes
import (
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

const (
	groupSize  = 8  // centres that are measured at once
	rowsAhead  = 64 // how far ahead points are prefetched
	groupBytes = 4 * groupSize
)

// rank takes a vector of rows at a time, one row to a lane. len(keys) is a positive multiple of 16, and rows has
// rowsAhead more.
func rank(s instructionSet) {
	s.begin("rank", "func(keys []uint32, reach []float32, notable []uint64, rows []int32, oldKeys []uint32, points []float32, dims, linesPerGroup uint32, groups, tile, slack, drift []float32, labelMask, absMask uint32, shrink, grow float32)")
	rows, done := base("rows"), zero()

	Label("rows")
	fillTile(s, rows)
	best, second := nearestTwo(s, newPrefetcher(s, rows))
	keys := writeKeys(s, best, second, done)
	markNotable(s, keys, rows, done)
	ADDQ(Imm(uint64(s.bytes)), rows)
	ADDQ(Imm(uint64(s.bytes/4)), done)
	CMPQ(done, length("keys"))
	JLT(LabelRef("rows"))
	s.end()
}

// fillTile turns a vector's worth of rows into one vector per column. It works on four columns at a time, and may
// read up to three values past the end of a row.
func fillTile(s instructionSet, rows Register) {
	offsets, scaled := AllocLocal(s.bytes), s.vector()
	left, width := value32("dims"), s.broadcast32("dims")
	VPMULLD(Mem{Base: rows}, width, scaled)
	VMOVUPS(scaled, offsets)

	points, tile := base("points"), base("tile")
	address := func(lane int) Mem {
		offset := GP64()
		MOVL(offsets.Offset(4*lane), offset.As32())
		return Mem{Base: points, Index: offset, Scale: 4}
	}
	if s.is512() {
		// For one column or two, gathering takes fewer instructions.
		CMPQ(left, Imm(2))
		JGT(LabelRef("fourColumns"))
		for j := range 2 {
			VMOVUPS(s.lookUp(points, scaled), s.at(tile, j))
			ADDQ(Imm(4), points)
		}
		JMP(LabelRef("filled"))
	}
	Label("fourColumns")
	in, mixed := s.vectors(4), s.vectors(4)
	for i, v := range in {
		if s.is512() {
			VBROADCASTF32X4(address(i), v)
			for quarter := 1; quarter < 4; quarter++ {
				VINSERTF32X4(Imm(uint64(quarter)), address(4*quarter+i), v, v)
			}
		} else {
			VBROADCASTF128(address(i), v)
			VINSERTF128(Imm(1), address(4+i), v, v)
		}
	}
	VUNPCKLPS(in[1], in[0], mixed[0])
	VUNPCKLPS(in[3], in[2], mixed[1])
	VUNPCKHPS(in[1], in[0], mixed[2])
	VUNPCKHPS(in[3], in[2], mixed[3])
	for i := 0; i < 4; i += 2 {
		VUNPCKLPD(mixed[i+1], mixed[i], in[i])
		VUNPCKHPD(mixed[i+1], mixed[i], in[i+1])
	}
	for i, v := range in {
		VMOVUPS(v, s.at(tile, i))
	}
	ADDQ(Imm(16), points)
	ADDQ(U32(4*s.bytes), tile)
	SUBQ(Imm(4), left)
	JGT(LabelRef("fourColumns"))
	Label("filled")
}

// prefetcher asks for the points of a later vector of rows. It does so a few cache lines at a time, between groups
// of centres, so that the memory is kept busy while the arithmetic goes on.
type prefetcher struct {
	lanes     int
	offsets   Mem
	next, end Register // of the first point: each row's offset is added
}

func newPrefetcher(s instructionSet, rows Register) prefetcher {
	p := prefetcher{lanes: s.bytes / 4, offsets: AllocLocal(s.bytes), next: base("points"), end: value32("dims")}
	scaled := s.broadcast32("dims")
	VPMULLD(Mem{Base: rows, Disp: 4 * rowsAhead}, scaled, scaled)
	VMOVUPS(scaled, p.offsets)
	LEAQ(Mem{Base: p.next, Index: p.end, Scale: 4}, p.end)
	return p
}

func (p prefetcher) fetchSome() {
	lines := value32("linesPerGroup")
	Label("prefetch")
	CMPQ(p.next, p.end)
	JCC(LabelRef("prefetched"))
	for lane := range p.lanes {
		offset := GP64()
		MOVL(p.offsets.Offset(4*lane), offset.As32())
		PREFETCHT0(Mem{Base: p.next, Index: offset, Scale: 4})
	}
	ADDQ(Imm(64), p.next)
	DECQ(lines)
	JGT(LabelRef("prefetch"))
	Label("prefetched")
}

// nearestTwo returns the two least squared distances, each with its centre's number in its lowest bits.
func nearestTwo(s instructionSet, ahead prefetcher) (best, second VecVirtual) {
	best, second = s.vector(), s.vector()
	VBROADCASTSS(constant(s, "largest", math.MaxFloat32), best)
	VMOVUPS(best, second)
	labelMask, group, end := s.broadcast32("labelMask"), base("groups"), length("groups")
	LEAQ(Mem{Base: group, Index: end, Scale: 4}, end)

	differences := func(tile Register, use func(i int, difference VecVirtual)) {
		column := s.vector()
		VMOVUPS(Mem{Base: tile}, column)
		for i := range groupSize {
			difference, coordinate := s.vector(), Mem{Base: group, Disp: 4 * i}
			if s.is512() {
				VSUBPS_BCST(coordinate, column, difference)
			} else {
				VBROADCASTSS(coordinate, difference)
				VSUBPS(difference, column, difference)
			}
			use(i, difference)
		}
		ADDQ(Imm(groupBytes), group)
		ADDQ(Imm(uint64(s.bytes)), tile)
	}

	Label("group")
	ahead.fetchSome()
	tile, left, sums := base("tile"), value32("dims"), s.vectors(groupSize)
	CMPQ(value32("absMask"), Imm(0))
	JEQ(LabelRef("squares"))
	absMask := s.broadcast32("absMask")
	for _, sum := range sums {
		VXORPS(sum, sum, sum)
	}
	Label("blocks")
	differences(tile, func(i int, d VecVirtual) {
		VANDPS(absMask, d, d)
		VADDPS(d, sums[i], sums[i])
	})
	DECQ(left)
	JNE(LabelRef("blocks"))
	for _, sum := range sums {
		VMULPS(sum, sum, sum)
	}
	JMP(LabelRef("compare"))

	Label("squares")
	differences(tile, func(i int, d VecVirtual) { VMULPS(d, d, sums[i]) })
	DECQ(left)
	JEQ(LabelRef("compare"))
	Label("column")
	differences(tile, func(i int, d VecVirtual) { VFMADD231PS(d, d, sums[i]) })
	DECQ(left)
	JNE(LabelRef("column"))

	Label("compare")
	for i, sum := range sums {
		number := Mem{Base: group, Disp: 4 * i}
		if s.is512() {
			VPTERNLOGD_BCST(Imm(0xb8), number, labelMask, sum) // labelMask ? number : sum
		} else {
			numbers := s.vector()
			VBROADCASTSS(number, numbers)
			VANDNPS(sum, labelMask, sum)
			VORPS(numbers, sum, sum)
		}
	}
	// In pairs, which halves the chain of instructions that wait for each other.
	lesser, greater := VMINPS, VMAXPS
	for i := 0; i < groupSize; i += 2 {
		low, high, beaten := s.vector(), sums[i], sums[i+1]
		lesser(sums[i], sums[i+1], low)
		greater(sums[i], sums[i+1], high)
		greater(low, best, beaten)
		lesser(low, best, best)
		lesser(beaten, high, high)
		lesser(high, second, second)
	}
	ADDQ(Imm(groupBytes), group)
	CMPQ(group, end)
	JCS(LabelRef("group"))
	return best, second
}

func writeKeys(s instructionSet, best, second VecVirtual, done Register) VecVirtual {
	labelMask, labels, gap := s.broadcast32("labelMask"), s.vector(), second
	VANDPS(best, labelMask, labels)
	VANDNPS(best, labelMask, best)
	VANDNPS(second, labelMask, second)
	VSQRTPS(best, best)
	VSQRTPS(second, second)
	VMULPS(s.broadcast32("grow"), best, best)
	VMULPS(s.broadcast32("shrink"), second, second)
	slack, key := lookUpClusters(s, labels)
	VADDPS(slack, best, best)
	VMOVUPS(best, Mem{Base: base("reach"), Index: done, Scale: 4})
	VSUBPS(best, second, gap)

	factor, zeros := s.vector(), s.vector()
	VADDPS(gap, key, key)
	VBROADCASTSS(constant(s, "roundDown", 1-0x1p-22), factor)
	VMULPS(factor, key, key)
	VANDNPS(key, labelMask, key)
	VXORPS(zeros, zeros, zeros)
	const greaterThan = 14
	if s.is512() {
		proven := K()
		VCMPPS(Imm(greaterThan), zeros, gap, proven)
		VORPS(key, labels, proven, labels)
	} else {
		VCMPPS(Imm(greaterThan), zeros, gap, gap)
		VANDPS(gap, key, key)
		VORPS(key, labels, labels)
	}
	VMOVUPS(labels, Mem{Base: base("keys"), Index: done, Scale: 4})
	return labels
}

// markNotable sets the bits of the rows whose label changes, or that lack a gap before or after.
func markNotable(s instructionSet, keys VecVirtual, rows, done Register) {
	labelMask, index, changed, bits, place := s.broadcast32("labelMask"), s.vector(), s.vector(), GP32(), copyOf(done)
	VMOVUPS(Mem{Base: rows}, index)
	old := s.lookUp(base("oldKeys"), index)
	VXORPS(old, keys, changed)
	VPMINUD(old, keys, old)
	SHRQ(Imm(3), place)
	if s.is512() {
		plain := K()
		VPTESTNMD(labelMask, changed, plain)
		VPCMPGTD(labelMask, old, plain, plain)
		KMOVW(plain, bits)
	} else {
		VANDNPS(changed, labelMask, index)
		VPCMPEQD(index, changed, changed)
		VPCMPGTD(labelMask, old, old)
		VANDPS(old, changed, changed)
		VMOVMSKPS(changed, bits)
	}
	NOTL(bits)
	if notable := (Mem{Base: base("notable"), Index: place, Scale: 1}); s.is512() {
		MOVW(bits.As16(), notable)
	} else {
		MOVB(bits.As8(), notable)
	}
}

// lookUpClusters returns the slack and the drift of each lane's cluster.
func lookUpClusters(s instructionSet, labels VecVirtual) (slack, drift VecVirtual) {
	results, tables := s.vectors(2), []Register{base("slack"), base("drift")}
	s.jumpIfManyClusters("manyClusters")
	for i, table := range tables {
		VMOVAPS(s.lookUpFew(table, labels), results[i])
	}
	JMP(LabelRef("lookedUp"))
	Label("manyClusters")
	for i, table := range tables {
		VMOVAPS(s.lookUp(table, labels), results[i])
	}
	Label("lookedUp")
	return results[0], results[1]
}

func constant(s instructionSet, name string, value float32) Mem {
	return ConstData(name+s.name, U32(math.Float32bits(value)))
}
