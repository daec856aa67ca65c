package report

import (
	"strings"
	"testing"
)

// The numbers are those that scikit-learn prints for KMeans(3, random_state=42) from version 1.4.
func TestSummaryInSklearnsWords(t *testing.T) {
	for changes, want := range map[string]bool{"k=3 seed=42 like=sklearn": true, "k=3 seed=42": false} {
		summary := fitOf(t, "iris", changes).Summary().Text(80)
		for _, part := range []string{"cluster 1 is its label 0", "inertia_          78.85566583", "labels_           [1 1 1 1 1 1 1 1 1 1 ... 0 0 2 0 0 0 2 0 0 2]", "[[6.85384615 3.07692308"} {
			if strings.Contains(summary, part) != want {
				t.Errorf("%s: %q in\n%s", changes, part, summary)
			}
		}
	}
}
