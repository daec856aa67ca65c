package report

import (
	"testing"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/report/reporttest"
)

func fitOf(t *testing.T, data, changes string) Fit {
	t.Helper()
	problem, s := reporttest.Prepare(t, data, changes)
	fit, err := analysis.NewFit(t.Context(), problem, s, nil)
	reporttest.Must(t, err)
	return Fit{fit}
}
