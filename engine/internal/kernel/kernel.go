// Package kernel holds the engine's inner loops. Each is written in Go, and again in AVX2, AVX-512 and NEON assembly,
// of which the widest that the processor has is used. The build tag noasm leaves the assembly out.
//
// The float64 kernels, Nearer and Trace, give the same bits in every form. Rank works in float32, where the
// assembly fuses multiplication with addition: its bounds hold in every form, but may differ in their last bits.
package kernel

import "unsafe"

//go:generate go run -C generate . -out ../kernel_amd64.s -stubs ../kernel_amd64.go -pkg kernel
//go:generate go run -C generate ./neon ..

// form is an instruction set in which the kernels are written. A higher one has wider vectors.
type form int

const (
	pureGo form = iota
	avx2
	avx512

	neon = pureGo + 1 // on arm64
)

// Aligned returns n zeros that begin on a cache line, so that no vector load straddles two.
func Aligned[T float32 | float64](n int) []T {
	const line = 64
	size := int(unsafe.Sizeof(T(0)))
	values := make([]T, n+line/size)
	skip := int(-uintptr(unsafe.Pointer(&values[0]))%line) / size
	return values[skip : skip+n : skip+n]
}

// RoundUp returns the least multiple of step that is n or more.
func RoundUp(n, step int) int { return (n + step - 1) / step * step }
