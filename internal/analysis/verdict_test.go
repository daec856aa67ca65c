package analysis

import (
	"math"
	"slices"
	"testing"

	"github.com/kstep/kstep/internal/num"
)

// stabilityOf gives each cluster an index of 1 in 50 samples, but for so many in which it is 0.5. -1 is no sample at all.
func stabilityOf(dissolved ...int) *Stability {
	s := &Stability{tiny: make([]bool, len(dissolved))}
	for _, times := range dissolved {
		indices := slices.Repeat([]float64{math.NaN()}, 50)
		if times >= 0 {
			indices = append(slices.Repeat([]float64{0.5}, times), slices.Repeat([]float64{1}, 50-times)...)
		}
		s.Resampled, s.Jaccard = append(s.Resampled, indices), append(s.Jaccard, num.Mean(indices))
	}
	return s
}

func TestTheVerdictClaimsOnlyWhatTheSamplesShowed(t *testing.T) {
	const untested = "Cluster 2 could not be tested, since no sample had its rows."
	for _, c := range []struct {
		stability *Stability
		want      string
		inDoubt   bool
	}{
		{stabilityOf(0, 0), "Every cluster comes back then.", false},
		{stabilityOf(0, 11), "The clusters mostly come back then. Cluster 2 dissolved in 11 of 50 samples.", true},
		{stabilityOf(1, 1), "The clusters mostly come back then. Clusters 1 and 2 each dissolved in one sample.", false},
		{stabilityOf(0, -1), "The clusters that were tested come back then. " + untested, false},
		{stabilityOf(40, -1, 1), "Cluster 1 does not come back reliably then. " + untested, true},
		{stabilityOf(40, 30), "No cluster comes back reliably then.", true},
	} {
		if got := c.stability.Verdict("then"); got != c.want || c.stability.InDoubt() != c.inDoubt {
			t.Errorf("got %q, in doubt %v; want %q", got, c.stability.InDoubt(), c.want)
		}
	}
	s := stabilityOf(0, 11)
	s.Jaccard[0] = 0.998
	if got := s.Index(0) + " " + s.Reading(1).String(); got != "0.99 very stable: but at times dissolves" {
		t.Error(got)
	}
}
