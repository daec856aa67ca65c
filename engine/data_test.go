package engine

import (
	"strings"
	"testing"
)

func TestDataMustComeFromNewData(t *testing.T) {
	ctx, c := t.Context(), Config{K: 1}
	for _, d := range []*Data{nil, {}} {
		errs := map[string]error{}
		_, errs["Fit"] = Fit(ctx, d, c)
		_, errs["NewRun"] = NewRun(ctx, d, c)
		_, errs["Survey"] = Survey(ctx, d, c)
		_, errs["Sweep"] = Sweep(ctx, d, c, SweepOptions{})
		_, errs["Silhouette"] = Silhouette(ctx, d, nil, 1, 0)
		for name, err := range errs {
			if err == nil || !strings.Contains(err.Error(), "NewData") {
				t.Errorf("%s on %v: the error is %v", name, d, err)
			}
		}
	}
}
