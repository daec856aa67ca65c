package report

import (
	"testing"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/analysis/analysistest"
)

func fitOf(t *testing.T, data, changes string) Fit {
	t.Helper()
	problem, s := analysistest.Prepare(t, data, changes)
	fit, err := analysis.NewFit(t.Context(), problem, s, nil)
	analysistest.Must(t, err)
	return Fit{Fit: fit}
}
