package random

import (
	"slices"
	"testing"
)

// The expected values are from R 4.2.2.
func TestRandomAgreesWithR(t *testing.T) {
	if got, want := R(42).Sample(150, 3), []int{48, 64, 73}; !slices.Equal(got, want) {
		t.Errorf("set.seed(42); sample(150, 3) - 1 = %v, want %v", got, want)
	}
	r := R(4711)
	for i, want := range []int{2, 1, 3, 1, 2, 3, 1, 2, 3, 3} {
		if got := r.Index(3) + 1; got != want {
			t.Errorf("set.seed(4711); sample(3, 10, TRUE)[%d] = %d, want %d", i+1, got, want)
		}
	}
	if got, want := R(-7).Sample(1000000, 3), []int{363060, 406100, 100775}; !slices.Equal(got, want) {
		t.Errorf("set.seed(-7); sample(1e6, 3) - 1 = %v, want %v", got, want)
	}
	if got, want := R(1).Uniform(), 0.26550866314209998; got != want {
		t.Errorf("set.seed(1); runif(1) = %v, want %v", got, want)
	}
}

// The expected values are from R 4.2.2 with sample.kind = "Rounding", and from NumPy 1.24.
func TestTheOtherStreams(t *testing.T) {
	for name, test := range map[string]struct{ got, want []int }{
		"old R":                   {OldR(123).Sample(50, 4), []int{14, 38, 19, 41}},
		"a shuffle":               {NumPy(42).Sample(150, 3), []int{73, 18, 118}},
		"an index":                {[]int{NumPy(0).Index(150), NumPy(0).Index(1)}, []int{47, 0}},
		"by weight":               {[]int{NumPyByWeight(0).Index(150)}, []int{82}},
		"by weight, with repeats": {NumPyByWeight(42).Sample(5, 5), []int{1, 4, 3, 2, 0}},
	} {
		if !slices.Equal(test.got, test.want) {
			t.Errorf("%s: got %v, want %v", name, test.got, test.want)
		}
	}
}
