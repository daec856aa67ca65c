package mixture_test

import (
	"bytes"
	"strings"
	"testing"

	"github.com/kstep/kstep/internal/analysis/analysistest"
	"github.com/kstep/kstep/internal/jsondoc"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/methods/mixture"
	"github.com/kstep/kstep/internal/script/scripttest"
	"github.com/kstep/kstep/internal/settings"
)

func TestASavedMixtureKeepsItsRidge(t *testing.T) {
	fit := scripttest.Fit(t, "{1e-9,2e-9,3e-9,4e-9,6e-9,7e-9,9e-9}", "method=gmm k=2")
	var written bytes.Buffer
	analysistest.Must(t, jsondoc.Write(&written, mixture.Method{}.Save(fit)))
	saved := method.Saved{
		JSON: written.Bytes(), Centers: fit.Result.Centers, Settings: map[settings.Name]string{settings.Covariance: "full"},
	}
	classifier, err := mixture.Method{}.Open(saved)
	analysistest.Must(t, err)
	for row, want := range fit.Result.EM.Probabilities {
		point := fit.Problem.Data.Row(row)
		got := classifier.Label(point)
		if sure := classifier.Shares(point)[got]; got != int(fit.Result.Labels[row]) || sure != want {
			t.Errorf("row %d: cluster %d at %v, want %d at %v", row, got, sure, fit.Result.Labels[row], want)
		}
	}
	for _, ridge := range []string{`[]`, `[0]`, `[null]`, `[1, 1]`, `"wide"`} {
		saved.JSON = []byte(strings.Replace(written.String(), `"ridge":`, `"ridge": `+ridge+`, "other":`, 1))
		if _, err := (mixture.Method{}).Open(saved); err == nil || !strings.Contains(err.Error(), "ridge") {
			t.Errorf("the ridge %s: got %v", ridge, err)
		}
	}
}
