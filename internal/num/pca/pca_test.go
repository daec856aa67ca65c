package pca

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// factors returns columns that are made of three hidden ones and some noise, all times scale.
func factors(rows, dims int, scale float64) [][]float64 {
	random := rand.New(rand.NewPCG(1, 2))
	draw := func(n, most int) (values []float64) {
		for range n {
			values = append(values, float64(random.IntN(2*most+1)-most))
		}
		return values
	}
	hidden, columns := [][]float64{draw(rows, 90), draw(rows, 50), draw(rows, 20)}, make([][]float64, dims)
	for j := range columns {
		columns[j] = draw(rows, 5)
		for i, weight := range draw(len(hidden), 9) {
			floats.AddScaled(columns[j], weight, hidden[i])
		}
		floats.Scale(scale, columns[j])
	}
	return columns
}

func TestApproximateIsCloseToFitAtAnyScale(t *testing.T) {
	for _, c := range []struct {
		rows, dims int
		scale      float64
	}{{2100, 161, 1}, {30, 200, 1e140}, {30, 201, 1e-140}} {
		columns := factors(c.rows, c.dims, c.scale)
		want, err := Fit(t.Context(), columns, 3)
		if err != nil {
			t.Fatal(err)
		}
		got, err := Approximate(t.Context(), columns, 3)
		if err != nil {
			t.Fatal(err)
		}
		if !floats.EqualApprox(got.Explained, want.Explained, 1e-12) ||
			!floats.EqualApprox(slices.Concat(got.Loadings...), slices.Concat(want.Loadings...), 1e-6) {
			t.Errorf("%+v: the components differ, and explain %v and %v", c, got.Explained, want.Explained)
		}
	}
}

func TestConstantAndHugeColumns(t *testing.T) {
	for _, dims := range []int{3, directSize + 1} {
		if c, err := Approximate(t.Context(), factors(5, dims, 0), 2); err != nil || !slices.Equal(c.Explained, []float64{0, 0}) {
			t.Errorf("%d constant columns: got %v, %v", dims, c, err)
		}
		if _, err := Approximate(t.Context(), factors(5, dims, 1e200), 2); !errors.Is(err, ErrOverflow) {
			t.Errorf("%d huge columns: got %v", dims, err)
		}
	}
}

// The digest was recorded on amd64.
func TestBitsAreTheSameEverywhere(t *testing.T) {
	var digest uint64
	for _, dims := range []int{7, directSize + 1} {
		c, err := Approximate(t.Context(), factors(300, dims, 0.1), 2)
		if err != nil {
			t.Fatal(err)
		}
		for _, value := range slices.Concat(c.Mean, c.Explained, c.Loadings[0], c.Loadings[1]) {
			digest = 31*digest + math.Float64bits(value)
		}
	}
	if want := uint64(0x42e6df149ca1c59c); digest != want {
		t.Errorf("digest %#x, want %#x", digest, want)
	}
}
