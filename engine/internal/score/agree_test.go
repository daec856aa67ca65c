package score

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/kstep/kstep/engine/clustering"
)

func TestAgree(t *testing.T) {
	// The indexes other than 0 and 1 are from adjustedRandIndex in R's mclust.
	for _, test := range []struct {
		name           string
		a, b           []int32
		aCount, bCount int
		want           clustering.Agreement
	}{
		{"renumbered", []int32{0, 0, 1, 2}, []int32{2, 2, 0, 1}, 3, 3,
			clustering.Agreement{Table: [][]int{{0, 0, 2}, {1, 0, 0}, {0, 1, 0}}, Match: []int{1, 2, 0}, ARI: 1}},
		{"partly", []int32{0, 0, 0, 1, 1, 1, 2, 2, 2, 2}, []int32{1, 1, 0, 0, 0, 2, 2, 2, 2, 2}, 3, 3,
			clustering.Agreement{Table: [][]int{{1, 2, 0}, {2, 0, 1}, {0, 0, 4}}, Match: []int{1, 0, 2}, Mismatched: 2, ARI: 0.460431654676259}},
		{"more clusters than groups", []int32{0, 0, 0, 1, 1, 1}, []int32{0, 0, 1, 1, 2, 2}, 2, 3,
			clustering.Agreement{Table: [][]int{{2, 1, 0}, {0, 1, 2}}, Match: []int{0, -1, 1}, Mismatched: 2, ARI: 0.242424242424242}},
		{"more groups than clusters", []int32{0, 0, 1, 1, 2, 2}, []int32{0, 0, 0, 1, 1, 1}, 3, 2,
			clustering.Agreement{Table: [][]int{{2, 0}, {1, 1}, {0, 2}}, Match: []int{0, 2}, Mismatched: 2, ARI: 0.242424242424242}},
		{"unknown rows", []int32{0, -1, 1, 1}, []int32{0, 0, 1, -1}, 2, 2,
			clustering.Agreement{Table: [][]int{{1, 0}, {0, 1}}, Match: []int{0, 1}, ARI: 1}},
		{"one group", []int32{0, 0}, []int32{0, 0}, 1, 1, clustering.Agreement{Table: [][]int{{2}}, Match: []int{0}, ARI: 1}},
		{"nothing known", []int32{-1}, []int32{0}, 0, 1, clustering.Agreement{Table: [][]int{}, Match: []int{-1}}},
	} {
		got := Agree(test.a, test.b, test.aCount, test.bCount)
		if math.Abs(got.ARI-test.want.ARI) < 1e-14 {
			got.ARI = test.want.ARI
		}
		got.Rand, got.NMI, got.Purity = 0, 0, 0 // held by the next test
		if !reflect.DeepEqual(got, test.want) {
			t.Errorf("%s: got %+v, want %+v", test.name, got, test.want)
		}
	}
}

// The expected values are from scikit-learn 1.2.1, and purity by hand.
func TestAgreementScores(t *testing.T) {
	a, b := []int32{0, 0, 0, 1, 1, 1, 2, 2, 2, 2}, []int32{0, 0, 1, 1, 1, 1, 1, 0, 0, 0}
	for _, count := range []int{3, math.MaxInt} {
		if got := Agree(a, b, count, 2); math.Abs(got.Rand-0.6) > 1e-15 || math.Abs(got.NMI-0.31116895117531057) > 1e-15 || got.Purity != 0.6 {
			t.Errorf("got %+v", got)
		}
	}
	if got := Agree(a[:1], b[:1], 1, 1); got.Rand != 1 || got.NMI != 1 || got.Purity != 1 {
		t.Errorf("one row gives %+v", got)
	}
}

func BenchmarkAgree(b *testing.B) {
	for _, groups := range []int{1000, 20_000} {
		random := rand.New(rand.NewPCG(1, 1))
		truth, clusters := make([]int32, 1_000_000), make([]int32, 1_000_000)
		for row := range truth {
			truth[row], clusters[row] = random.Int32N(int32(groups)), random.Int32N(1000)
		}
		b.Run(fmt.Sprint("groups=", groups), func(b *testing.B) {
			for b.Loop() {
				Agree(truth, clusters, groups, 1000)
			}
		})
	}
}
