package score

import (
	"math"
	"math/big"
	"testing"
)

func TestLog10PartitionsAgreesWithWholeNumbers(t *testing.T) {
	const maxN, maxK = 330, 60
	stirling := make([]big.Int, maxK+1)
	stirling[0].SetInt64(1)
	for n := 1; n <= maxN; n++ {
		for k := min(n, maxK); k > 0; k-- {
			stirling[k].Mul(&stirling[k], big.NewInt(int64(k))).Add(&stirling[k], &stirling[k-1])
			var mantissa big.Float
			exponent := new(big.Float).SetInt(&stirling[k]).MantExp(&mantissa)
			fraction, _ := mantissa.Float64()
			want := math.Log10(fraction) + float64(exponent)*math.Log10(2)
			if got := Log10Partitions(n, k); !(math.Abs(got-want) < 1e-10) {
				t.Fatalf("n = %d, k = %d: got %v, want %v", n, k, got, want)
			}
		}
		stirling[0].SetInt64(0)
	}
}

func TestLog10PartitionsAtTheEdges(t *testing.T) {
	for _, test := range []struct {
		n, k int
		want float64
	}{
		{3, 4, math.Inf(-1)},
		{3, 0, math.Inf(-1)},
		{1001, 1000, math.Log10(1001 * 1000 / 2)},
		{10_000_000, 2, 9_999_999 * math.Log10(2)},
	} {
		if got := Log10Partitions(test.n, test.k); got != test.want && !(math.Abs(got/test.want-1) < 1e-12) {
			t.Errorf("n = %d, k = %d: got %v, want %v", test.n, test.k, got, test.want)
		}
	}
}
