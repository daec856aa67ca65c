package main

//nolint:revive // with dot imports, avo reads like the assembly that it writes
import (
	"strconv"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// expired takes a vector of keys at a time. len(keys) is a positive multiple of 16, and drift has at least 32 items.
func expired(s instructionSet) {
	lanes := s.bytes / 4
	numbers := GLOBL("laneNumbers"+strconv.Itoa(lanes), RODATA|NOPTR)
	for lane := range lanes {
		DATA(4*lane, U32(lane))
	}
	s.begin("expired", "func(rows []int32, keys []uint32, drift []float32, labelMask uint32, setBits *[256]uint64) int")
	rows, keys, left, drift, found := base("rows"), base("keys"), length("keys"), base("drift"), zero()
	labelMask, row, stride, constant := s.broadcast32("labelMask"), s.vector(), s.vector(), GP32()
	MOVL(U32(lanes), constant)
	VMOVD(constant, stride.AsX())
	VPBROADCASTD(stride.AsX(), stride)

	var setBits Register
	if s.is512() {
		VMOVUPS(numbers, row)
	} else {
		setBits = value("setBits")
		VXORPS(row, row, row)
	}

	loop := func(name string, lookUp func(table Register, labels VecVirtual) VecVirtual) {
		Label(name)
		key, labels, packed, count := s.vector(), s.vector(), s.vector(), GP64()
		PREFETCHT0(Mem{Base: keys, Disp: 2048})
		VMOVUPS(Mem{Base: keys}, key)
		VANDPS(key, labelMask, labels)
		VANDNPS(key, labelMask, key)
		limit := lookUp(drift, labels)
		// Floats that are not negative compare as their bits do.
		if s.is512() {
			isExpired := K()
			VPCMPD(Imm(2), limit, key, isExpired) // key <= limit
			VMOVUPS(row, packed)
			VPCOMPRESSD(row, isExpired, packed)
			KMOVW(isExpired, count.As32())
		} else {
			VPCMPGTD(limit, key, key)
			VMOVMSKPS(key, count.As32())
			XORL(U32(0xff), count.As32())
			VPMOVZXBD(Mem{Base: setBits, Index: count, Scale: 8}, packed)
			VPADDD(row, packed, packed)
		}
		VMOVUPS(packed, Mem{Base: rows, Index: found, Scale: 4})
		POPCNTL(count.As32(), count.As32())
		ADDQ(count, found)
		VPADDD(stride, row, row)
		ADDQ(Imm(uint64(s.bytes)), keys)
		SUBQ(Imm(uint64(lanes)), left)
		JGT(LabelRef(name))
	}

	s.jumpIfManyClusters("many")
	loop("few", s.lookUpFew)
	JMP(LabelRef("done"))
	loop("many", s.lookUp)

	Label("done")
	Store(found, ReturnIndex(0))
	s.end()
}
