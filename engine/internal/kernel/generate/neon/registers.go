package main

import (
	"fmt"
	"log"
	"strings"
)

type registerCount struct{ general, vector int }

// used counts the registers that have been handed out, which is done in order.
var used registerCount

// scope frees the registers that write takes.
func scope(write func()) {
	before := used
	write()
	used = before
}

// register returns a free general register. R18 is the system's, and those above R25 are Go's.
func register() string {
	n := used.general
	used.general++
	if n >= 18 {
		n++
	}
	if n > 25 {
		log.Fatal("out of general registers")
	}
	return fmt.Sprintf("R%d", n)
}

// copyOf returns a new register that holds an operand.
func copyOf(operand string) string {
	r := register()
	op("MOVD", operand, r)
	return r
}

func number(n int) string                  { return fmt.Sprintf("$%d", n) }
func at(pointer string) string             { return "(" + pointer + ")" }
func past(pointer string, n int) string    { return fmt.Sprintf("%d(%s)", n, pointer) }
func shifted(r string, bits int) string    { return fmt.Sprintf("%s<<%d", r, bits) }
func indexed(pointer, index string) string { return at(pointer) + at(index) }

// shape says how a vector's 16 bytes are divided into lanes.
type shape string

const (
	b16 shape = "B16"
	s4  shape = "S4"
	d2  shape = "D2"
)

// vector is a vector register, seen in one shape.
type vector struct {
	number int
	shape  shape
}

// vectors returns n free vector registers. They are consecutive, as loads and stores of several require.
func (s shape) vectors(n int) []vector {
	list := make([]vector, n)
	for i := range list {
		list[i] = vector{used.vector + i, s}
	}
	used.vector += n
	if used.vector > 32 {
		log.Fatal("out of vector registers")
	}
	return list
}

func (s shape) vector() vector { return s.vectors(1)[0] }

func (v vector) String() string    { return fmt.Sprintf("V%d.%s", v.number, v.shape) }
func (v vector) as(s shape) vector { return vector{v.number, s} }
func (v vector) lane(i int) string { return fmt.Sprintf("V%d.%c[%d]", v.number, v.shape[0], i) }

// list is the operand that names up to four consecutive vectors.
func list(vectors ...vector) string {
	names := make([]string, len(vectors))
	for i, v := range vectors {
		names[i] = v.String()
	}
	return "[" + strings.Join(names, ", ") + "]"
}
