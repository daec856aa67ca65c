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

func TestCentresThatTheLastAssignmentLeftBehindAreNotPassedOffAsMeans(t *testing.T) {
	for changes, said := range map[string]bool{"like=sklearn max-iter=2": true, "like=sklearn tol=0": false, "max-iter=2": false} {
		fit := fitOf(t, "iris", changes)
		if summary := fit.Summary().Text(200); strings.Contains(summary, "need not be the means") != said {
			t.Errorf("%s:\n%s", changes, summary)
		}
	}
}
