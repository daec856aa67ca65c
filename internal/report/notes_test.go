package report

import (
	"strings"
	"testing"
)

func TestTheCentreIsNotedOnlyIfTheDistanceChoseIt(t *testing.T) {
	for changes, noted := range map[string]bool{"distance=manhattan": true, "update=medoid": false, "distance=manhattan update=mean": false} {
		if notes := strings.Join(fitOf(t, "shoppers", changes).Notes(), " "); strings.Contains(notes, "--update takes") != noted {
			t.Errorf("%s: %s", changes, notes)
		}
	}
}
