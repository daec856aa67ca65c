package pca

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/kstep/kstep/internal/num"
)

// The reference is the decomposition of XᵀX, to 1e-9. The last component has no variance, so any direction will do.
func TestWideDataGivesTheComponentsOfItsScatterMatrix(t *testing.T) {
	const rows = 6
	random, columns := rand.New(rand.NewPCG(1, 2)), make([][]float64, directSize+1)
	for j := range columns {
		for range rows {
			columns[j] = append(columns[j], random.NormFloat64())
		}
	}
	got, err := Fit(t.Context(), columns, rows)
	pairs, total, wantErr := center(columns).largest(t.Context(), rows)
	if err != nil || wantErr != nil {
		t.Fatal(err, wantErr)
	}
	want := newComponents(nil, pairs, total)
	for i, axis := range got.Loadings {
		if i < rows-1 && !(math.Abs(num.Dot(axis, want.Loadings[i])-1) < 1e-9) || math.Abs(got.Explained[i]-want.Explained[i]) > 1e-9 {
			t.Errorf("component %d differs", i+1)
		}
		for j, other := range got.Loadings {
			if product := num.Dot(axis, other); !(math.Abs(product-map[bool]float64{true: 1}[i == j]) < 1e-9) {
				t.Errorf("components %d and %d have the product %g", i+1, j+1, product)
			}
		}
	}
}
