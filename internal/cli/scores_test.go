package cli

import (
	"math"
	"testing"
)

type scoredFit struct {
	Silhouette struct {
		Mean             *float64
		Clusters, Points []*float64
	}
}

// The values are those of scikit-learn 1.9's silhouette_samples.
func TestScoresGiveEveryRowsSilhouette(t *testing.T) {
	got := decode[scoredFit](t, kstep(t, "fit iris -k 3 --like sklearn --seed 0 --nstart 10 --scores --json").ok(t)).Silhouette
	if math.Abs(*got.Mean-0.5528190124) > 1e-9 || math.Abs(*got.Points[50]-0.02672203191) > 1e-9 || len(got.Clusters) != 3 {
		t.Errorf("the mean is %v, and row 51 has %v", *got.Mean, *got.Points[50])
	}
}

func TestNoiseAndRowsWithGapsHaveNoSilhouette(t *testing.T) {
	const table = "x,y,own\n0,0,1\n0,,1\n0,1,1\n9,9,-1\n0,4,2\n0,5,2\n"
	got := decode[scoredFit](t, piped(t, table, "fit - --columns y --clusters own --scores --json").ok(t)).Silhouette
	if got.Points[1] != nil || got.Points[3] != nil || math.Abs(*got.Points[4]-(3.5-1)/3.5) > 1e-12 {
		t.Errorf("the widths are %v", got.Points)
	}
	if one := decode[scoredFit](t, kstep(t, "fit iris -k 1 --scores --json").ok(t)).Silhouette; one.Mean != nil {
		t.Errorf("one cluster has a mean width of %v", *one.Mean)
	}
	expectIn(t, kstep(t, "fit iris -k 1 --scores").ok(t), "no silhouette")
}
