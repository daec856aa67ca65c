package main

//nolint:revive // with dot imports, avo reads like the assembly that it writes
import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/reg"
)

// halfAngles repeats num.Atan2, operation for operation. Each stage goes along the whole strip, since one value's
// roots would have to wait for each other.
func halfAngles(s instructionSet) {
	s.begin("halfAngles", "func(chords, room *float64)")
	stage := func(label string, do func(y, x VecVirtual)) {
		ys, xs := value("chords"), value("room")
		s.alongStripAs(label, 1, []Register{ys, xs}, func() {
			y, x := s.vector(), s.vector()
			VMOVUPD(s.at(ys, 0), y)
			VMOVUPD(s.at(xs, 0), x)
			do(y, x)
			VMOVUPD(y, s.at(ys, 0))
			VMOVUPD(x, s.at(xs, 0))
		})
	}
	four, nothing, a, b := s.constant(4), s.constant(0), s.vector(), s.vector()
	stage("sides", func(y, x VecVirtual) {
		VSUBPD(y, four, x)
		VMAXPD(nothing, x, x)
		VSQRTPD(x, x)
		VSQRTPD(y, y)
	})
	for _, label := range []string{"half", "quarter", "eighth"} {
		stage(label, func(y, x VecVirtual) {
			VMULPD(x, x, a)
			VMULPD(y, y, b)
			VADDPD(a, b, a)
			VSQRTPD(a, a)
			VADDPD(a, x, x)
		})
	}
	eight, coefficients := s.constant(8), []VecVirtual{}
	for odd := 21.0; odd > 0; odd -= 2 {
		coefficients = append(coefficients, s.constant(1/odd))
	}
	stage("series", func(t, x VecVirtual) {
		square, series := x, a
		VDIVPD(x, t, t)
		VMULPD(t, t, square)
		VMOVAPD(coefficients[0], series)
		for _, coefficient := range coefficients[1:] {
			VMULPD(square, series, series)
			VSUBPD(series, coefficient, series)
		}
		VMULPD(eight, t, t)
		VMULPD(series, t, t)
	})
	s.end()
}
