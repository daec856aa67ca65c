package num

import (
	"math"
	"math/rand/v2"
	"testing"
)

// arguments are of either sign and every size, with the ends of the range, whole numbers and round ones among them.
func arguments() []float64 {
	list := []float64{0, math.NaN(), math.Inf(1), math.Inf(-1), math.MaxFloat64, 0x1p-1022, 709.7, 709.9}
	for power := -300; power <= 300; power++ {
		round := math.Pow10(power)
		list = append(list, float64(power), round, math.Nextafter(round, 0), math.Nextafter(round, math.Inf(1)))
	}
	random := rand.New(rand.NewPCG(1, 0))
	for range 30_000 {
		list = append(list, math.Ldexp(float64(random.Int64N(1<<54)-1<<53), random.IntN(8)*(random.IntN(19)-9)-53))
	}
	return list
}

func TestFunctionsAgreeWithMathAndHaveTheSameBitsEverywhere(t *testing.T) {
	for _, c := range []struct {
		name       string
		ours, math func(float64) float64
		digest     uint64 // recorded on amd64
	}{
		{"Log1p", Log1p, math.Log1p, 0x89f2421ea02244d3},
		{"Expm1", Expm1, math.Expm1, 0x571dc5a873e8c2d},
		{"Log10", Log10, math.Log10, 0x91bfb5e3e57f063f},
	} {
		var digest uint64
		for _, x := range arguments() {
			got, want := c.ours(x), c.math(x)
			if math.IsNaN(got) && math.IsNaN(want) {
				continue
			}
			if isClose := math.Abs(got-want) <= 0x1p-51*min(math.Abs(got), math.Abs(want)); got != want && !isClose {
				t.Fatalf("%s(%v) = %v, want %v", c.name, x, got, want)
			}
			digest = 31*digest + math.Float64bits(got)
		}
		if digest != c.digest {
			t.Errorf("%s has the digest %#x, want %#x", c.name, digest, c.digest)
		}
	}
}
