package main

//nolint:revive // with dot imports, avo reads like the assembly that it writes
import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

const (
	packetBytes     = 32 * 4
	packetArguments = "columns [][32]float32, limits *[32]float32, squared bool) uint32"
)

// addTerm adds one column's part of a gap, and spoils difference.
type addTerm func(difference, gap VecVirtual)

// eachGap writes a kernel's body once for each kind of gap. The body returns the result.
func (s instructionSet) eachGap(body func(kind string, add addTerm) Register) {
	CMPB(Load(Param("squared"), GP8()), Imm(0))
	JEQ(LabelRef("absolute"))
	addSquare := func(difference, gap VecVirtual) { VFMADD231PS(difference, difference, gap) }
	Store(body("squared", addSquare), ReturnIndex(0))
	s.end()

	Label("absolute")
	bits, unsigned := GP32(), s.vector()
	MOVL(U32(1<<31-1), bits)
	VMOVD(bits, unsigned.AsX())
	VBROADCASTSS(unsigned.AsX(), unsigned)
	Store(body("absolute", func(difference, gap VecVirtual) {
		VANDPS(unsigned, difference, difference)
		VADDPS(difference, gap, gap)
	}), ReturnIndex(0))
	s.end()
}

// nearPoints keeps the gaps from the whole packet to a few points in eight registers.
func nearPoints(s instructionSet) {
	s.begin("nearPoints", "func(near []uint32, points []float32, "+packetArguments)
	vectors := packetBytes / s.bytes
	atOnce := 8 / vectors
	s.eachGap(func(kind string, add addTerm) Register {
		near, left, point, dims, hit := base("near"), length("near"), base("points"), length("columns"), zero()
		Label(kind + "Points")
		gaps, points := s.zeros(atOnce*vectors), make([]Register, atOnce)
		for i := range points {
			points[i] = copyOf(point)
			LEAQ(Mem{Base: point, Index: dims, Scale: 4}, point)
		}
		alongPacket(kind, dims, func(column, j Register) {
			for i, point := range points {
				coordinate := s.vector()
				VBROADCASTSS(Mem{Base: point, Index: j, Scale: 4}, coordinate)
				for v, difference := range s.vectors(vectors) {
					VSUBPS(s.at(column, v), coordinate, difference)
					add(difference, gaps[i*vectors+v])
				}
			}
		})
		for i := range points {
			lanes := s.withinLimits(gaps[i*vectors:][:vectors])
			MOVL(lanes, Mem{Base: near, Disp: 4 * i})
			ORL(lanes, hit.As32())
		}
		ADDQ(Imm(uint64(4*atOnce)), near)
		SUBQ(Imm(uint64(atOnce)), left)
		JGT(LabelRef(kind + "Points"))
		return hit.As32()
	})
}

// nearBox measures each query against the nearest point of the box.
func nearBox(s instructionSet) {
	s.begin("nearBox", "func(corners []float32, "+packetArguments)
	s.eachGap(func(kind string, add addTerm) Register {
		gaps, lows, highs, dims := s.zeros(packetBytes/s.bytes), base("corners"), GP64(), length("columns")
		LEAQ(Mem{Base: lows, Index: dims, Scale: 4}, highs)
		alongPacket(kind, dims, func(column, j Register) {
			low, high := s.vector(), s.vector()
			VBROADCASTSS(Mem{Base: lows, Index: j, Scale: 4}, low)
			VBROADCASTSS(Mem{Base: highs, Index: j, Scale: 4}, high)
			for v, nearest := range s.vectors(len(gaps)) {
				VMAXPS(s.at(column, v), low, nearest)
				VMINPS(high, nearest, nearest)
				VSUBPS(s.at(column, v), nearest, nearest)
				add(nearest, gaps[v])
			}
		})
		return s.withinLimits(gaps)
	})
}

// alongPacket repeats body for each column of the packet, with its address and its number.
func alongPacket(kind string, dims Register, body func(column, j Register)) {
	column, j := base("columns"), zero()
	Label(kind + "Column")
	body(column, j)
	ADDQ(U32(packetBytes), column)
	INCQ(j)
	CMPQ(j, dims)
	JLT(LabelRef(kind + "Column"))
}

// withinLimits returns a bit for each lane whose gap is at most its limit. It spoils the gaps.
func (s instructionSet) withinLimits(gaps []VecVirtual) Register {
	const lessOrEqual = 2
	limits, lanes := value("limits"), zero().As32()
	for v, gap := range gaps {
		some := GP32()
		if s.is512() {
			within := K()
			VCMPPS(Imm(lessOrEqual), s.at(limits, v), gap, within)
			KMOVW(within, some)
		} else {
			VCMPPS(Imm(lessOrEqual), s.at(limits, v), gap, gap)
			VMOVMSKPS(gap, some)
		}
		SHLL(Imm(uint64(v*s.bytes/4)), some)
		ORL(some, lanes)
	}
	return lanes
}

func (s instructionSet) zeros(n int) []VecVirtual {
	vectors := s.vectors(n)
	for _, v := range vectors {
		VXORPS(v, v, v)
	}
	return vectors
}
