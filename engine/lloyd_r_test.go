package engine

import (
	"encoding/json"
	"flag"
	"os"
	"slices"
	"testing"
)

var lloydCases = flag.String("lloyd-cases", "testdata/lloyd.jsonl", "cases written by testdata/lloyd.R")

// Labels, iterations and centres must be R's to the last bit, but for one difference:
// the centre of a row repeated is that row here, where R's may be a rounding error away.
func TestLloydAgreesWithR(t *testing.T) {
	file, err := os.Open(*lloydCases)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	cases := 0
	for decoder := json.NewDecoder(file); decoder.More(); {
		cases++
		var want struct {
			Seed             int32
			K, Starts, Iter  int
			Columns, Centers [][]float64
			Cluster          []int32
			Withinss         []float64
			Totss            float64
		}
		if err := decoder.Decode(&want); err != nil {
			t.Fatal(err)
		}
		got := fitColumns(t, want.Columns, Config{K: want.K, Seed: want.Seed, Starts: want.Starts})
		for row := range want.Cluster {
			want.Cluster[row]--
		}
		if !slices.Equal(got.Labels, want.Cluster) || got.Iterations != want.Iter {
			t.Errorf("line %d: %v after %d iterations, want %v after %d", cases, got.Labels, got.Iterations, want.Cluster, want.Iter)
			continue
		}
		for c, center := range got.Centers {
			if got.Within[c] == 0 && nearlyEqual(center[0], want.Centers[c][0], 1e-14) {
				continue
			}
			if !slices.Equal(center, want.Centers[c]) || !nearlyEqual(got.Within[c], want.Withinss[c], 1e-13) {
				t.Errorf("line %d: cluster %d is at %v with SS %v, want %v with %v", cases, c, center, got.Within[c], want.Centers[c], want.Withinss[c])
			}
		}
		if !nearlyEqual(got.TotalSS, want.Totss, 1e-9) {
			t.Errorf("line %d: total SS %v, want %v", cases, got.TotalSS, want.Totss)
		}
	}
	if cases == 0 {
		t.Fatal("no cases")
	}
}
