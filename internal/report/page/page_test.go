package page

import (
	"strings"
	"testing"

	"github.com/kstep/kstep/internal/analysis/analysistest"
)

func TestAligned(t *testing.T) {
	for want, values := range map[string][]float64{
		"0.246000 1.433871":       {0.246, 1.4338709677},
		"-9.959602 10.317115":     {-9.9596021175, 10.3171146005},
		"1.5 12,000.0":            {1.5, 12000},
		"0 5":                     {-1e-17, 5},
		"0 0":                     {0, 0},
		"1.000000e-9 2.500000e-9": {1e-9, 2.5e-9},
	} {
		analysistest.Expect(t, strings.Join(Aligned(values), " "), want)
	}
}
