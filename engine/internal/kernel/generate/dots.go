package main

//nolint:revive // with dot imports, avo reads like the assembly that it writes
import (
	"strconv"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// dots keeps a sum for each point and centre in a register, with one column to a lane. AVX2 has registers for half
// of the points at a time. The length is a positive multiple of 16. A lane of a short vector holds two columns.
func dots(s instructionSet, name string, short bool) {
	const points, centers = 6, 4
	s.begin(name, "func(out *[6][4]float32, points *[6][]float32, centers *[4][]float32, ahead []float32)")
	centerAt, ahead, end := sliceBases("centers", 0, centers), base("ahead"), length("ahead")
	atOnce := points * s.bytes / 64
	for first := 0; first < points; first += atOnce {
		pointAt, j, sums := sliceBases("points", first, atOnce), zero(), s.vectors(atOnce*centers)
		for _, sum := range sums {
			VXORPS(sum, sum, sum)
		}
		loop := "columns" + strconv.Itoa(first)
		Label(loop)
		PREFETCHT1(Mem{Base: ahead, Index: j, Scale: 4})
		values := s.vectors(atOnce)
		for p, point := range pointAt {
			VMOVUPS(Mem{Base: point, Index: j, Scale: 4}, values[p])
		}
		for c, center := range centerAt {
			coordinates, place := s.vector(), Mem{Base: center, Index: j, Scale: 4}
			if !short || s.is512() {
				VMOVUPS(place, coordinates)
			}
			for p := range values {
				switch sum := sums[p*centers+c]; {
				case !short:
					VFMADD231PS(coordinates, values[p], sum)
				case s.is512():
					VPDPWSSD(coordinates, values[p], sum)
				default: // there is no register to spare, so the products take that of the coordinates
					VPMADDWD(place, values[p], coordinates)
					VPADDD(coordinates, sum, sum)
				}
			}
		}
		ADDQ(Imm(uint64(s.bytes/4)), j)
		CMPQ(j, end)
		JLT(LabelRef(loop))

		out := value("out")
		for p := range atOnce {
			VMOVUPS(s.addLanes(sums[p*centers:][:centers], short), Mem{Base: out, Disp: 4 * centers * (first + p)})
		}
	}
	s.end()
}

// addLanes returns, as floats, the totals of four vectors of floats or whole numbers, which it spoils.
func (s instructionSet) addLanes(v []VecVirtual, whole bool) Register {
	other, total, add := s.vector(), v[0], VADDPS
	if whole {
		add = VPADDD
	}
	for i := 0; i < 4; i += 2 {
		VUNPCKHPS(v[i+1], v[i], other)
		VUNPCKLPS(v[i+1], v[i], v[i])
		add(other, v[i], v[i])
	}
	VUNPCKHPD(v[2], total, other)
	VUNPCKLPD(v[2], total, total)
	add(other, total, total)
	if s.is512() {
		VEXTRACTF32X8(Imm(1), total, other.AsY())
		add(other.AsY(), total.AsY(), total.AsY())
		VEXTRACTF32X4(Imm(1), total.AsY(), other.AsX())
	} else {
		VEXTRACTF128(Imm(1), total, other.AsX())
	}
	add(other.AsX(), total.AsX(), total.AsX())
	if whole {
		VCVTDQ2PS(total.AsX(), total.AsX())
	}
	return total.AsX()
}

// sliceBases loads where some slices begin, given a pointer to an array of them.
func sliceBases(name string, first, count int) []Register {
	const sliceBytes = 24
	headers, bases := value(name), make([]Register, count)
	for i := range bases {
		bases[i] = GP64()
		MOVQ(Mem{Base: headers, Disp: sliceBytes * (first + i)}, bases[i])
	}
	return bases
}
