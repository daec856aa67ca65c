package main

import (
	"fmt"
	"math"
	"slices"
)

// An instruction of three vectors sets the last to the second, the operator, the first: fsub(m, n, d) is d = n - m.
type instruction func(m, n, d vector)

var (
	add        = known("VADD")
	umin, umax = known("VUMIN"), known("VUMAX")
	fmla       = known("VFMLA")  // d += n·m, with one rounding
	cmtst      = known("VCMTST") // all ones if n and m share a bit
	and, or    = bitwise("VAND"), bitwise("VORR")
	xor        = bitwise("VEOR")
	bit        = bitwise("VBIT") // d takes the bits of n where m has ones

	fadd  = encoded("FADD", 0x4e20d400)
	fsub  = encoded("FSUB", 0x4ea0d400)
	fabd  = encoded("FABD", 0x6ea0d400) // |n - m|
	fmul  = encoded("FMUL", 0x6e20dc00)
	fmin  = encoded("FMIN", 0x4ea0f400)
	fmax  = encoded("FMAX", 0x4e20f400)
	fcmgt = encoded("FCMGT", 0x6ea0e400) // all ones if n > m
	faddp = encoded("FADDP", 0x6e20d400) // the sums of neighbouring lanes of n, and then those of m

	// These are for 32-bit lanes only.
	cmhs = encoded("CMHS", 0x6ea03c00) // all ones if n >= m, unsigned
	mul  = encoded("MUL", 0x4ea09c00)
	bic  = encoded("BIC", 0x4e601c00) // n &^ m
)

func known(name string) instruction {
	return func(m, n, d vector) { op(name, m.String(), n.String(), d.String()) }
}

func bitwise(name string) instruction {
	return func(m, n, d vector) { known(name)(m.as(b16), n.as(b16), d.as(b16)) }
}

// encoded is an instruction that Go's assembler lacks. bits is its machine code with V0 for every operand.
func encoded(name string, bits int) instruction {
	return func(m, n, d vector) { word(bits|m.number<<16, n, d, fmt.Sprintf("%s %s,", name, m)) }
}

func fsqrt(n, d vector) { word(0x6ea1f800, n, d, "FSQRT") }

func word(bits int, n, d vector, comment string) {
	if d.shape == d2 {
		bits |= 1 << 22
	}
	fmt.Fprintf(&assembly, "\tWORD $%#x // %s %s, %s\n", bits|n.number<<5|d.number, comment, n, d)
}

func move(from, to vector) { or(from, from, to) }

func zero(vectors ...vector) {
	for _, v := range vectors {
		op("VMOVI", number(0), v.as(b16).String())
	}
}

// load fills vectors from memory, and moves the pointer past them.
func load(pointer string, vectors ...vector) {
	for four := range slices.Chunk(vectors, 4) {
		op("VLD1.P", past(pointer, 16*len(four)), list(four...))
	}
}

// store writes vectors to memory, and moves the pointer past them.
func store(pointer string, vectors ...vector) {
	for four := range slices.Chunk(vectors, 4) {
		op("VST1.P", list(four...), past(pointer, 16*len(four)))
	}
}

// broadcast returns a vector with a register's low bits in each lane.
func (s shape) broadcast(r string) vector {
	v := s.vector()
	op("VDUP", r, v.String())
	return v
}

func constant(x float64) vector { return d2.broadcast(copyOf(number(int(math.Float64bits(x))))) }

// lookUp sets each 32-bit lane of values to table[index]. NEON has no gather, so it goes lane by lane.
func lookUp(table string, index, values vector) {
	scope(func() {
		address := register()
		zero(values) // so that the lanes do not wait for the register's last use
		for i := range 4 {
			op("VMOV", index.lane(i), address)
			op("ADD", shifted(address, 2), table, address)
			op("VLD1", at(address), values.lane(i))
		}
	})
}

// sumChosen sets a register to the sum of the weights of the lanes that are all ones. It spoils chosen.
func sumChosen(chosen, weights []vector, sum string) {
	and(weights[0], chosen[0], chosen[0])
	and(weights[1], chosen[1], chosen[1])
	add(chosen[1], chosen[0], chosen[0])
	op("VADDV", chosen[0].String(), fmt.Sprintf("V%d", chosen[0].number))
	op("VMOV", chosen[0].lane(0), sum)
}

// addSquaredDifference adds (a - b)² to sum, rounding each step as the Go forms do. It spoils a.
func addSquaredDifference(a, b, sum vector) {
	fsub(b, a, a)
	fmul(a, a, a)
	fadd(a, sum, sum)
}
