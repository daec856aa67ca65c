package engine

import (
	"reflect"
	"testing"

	"pgregory.net/rapid"
)

func TestARunGivesTheResultOfFit(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := awkwardData(t, 1, 60, 2)
		c := anyLloydConfig(t, d, 12)
		c.Algorithm = rapid.SampledFrom(Algorithms()).Draw(t, "algorithm")
		c.Like, c.Update = rapid.SampledFrom(Likes()).Draw(t, "like"), rapid.SampledFrom(Updates()).Draw(t, "update")
		want, wantErr := Fit(t.Context(), d, c)
		run, err := NewRun(t.Context(), d, c)
		var got *Result
		if err == nil {
			frameAt(t, run, rapid.IntRange(0, 5).Draw(t, "step"))
			got, err = run.Result(t.Context())
		}
		if !reflect.DeepEqual(got, want) || !reflect.DeepEqual(err, wantErr) {
			t.Fatalf("the run gives\n%+v, %v; Fit\n%+v, %v", got, err, want, wantErr)
		}
	})
}
