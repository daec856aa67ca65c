package num

import (
	"math"
	"testing"
)

func TestAnglesAgreeWithTheStandardLibrary(t *testing.T) {
	for degrees := -400.0; degrees <= 400; degrees += 0.37 {
		sin, cos := SinCos(degrees)
		wantSin, wantCos := math.Sincos(degrees * math.Pi / 180)
		if math.Abs(sin-wantSin) > 2e-15 || math.Abs(cos-wantCos) > 2e-15 {
			t.Errorf("SinCos(%v) is %v, %v, want %v, %v", degrees, sin, cos, wantSin, wantCos)
		}
		if got, want := Atan2(sin, cos), math.Atan2(sin, cos); math.Abs(got-want) > 1e-15*math.Abs(want) {
			t.Errorf("Atan2 at %v degrees is %v, want %v", degrees, got, want)
		}
	}
}
