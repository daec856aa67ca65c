package engine

import (
	"encoding/json"
	"flag"
	"math"
	"os"
	"slices"
	"testing"

	"github.com/kstep/kstep/engine/internal/metric"
)

var rCases = flag.String("r-cases", "testdata/algorithms.jsonl", "cases written by testdata/algorithms.R")

// rCase is a call of R 4.2.2's kmeans, and what it returned.
type rCase struct {
	Algorithm                Algorithm
	Seed                     int32
	K, Starts, MaxIter, Iter int
	WithinSS                 float64
	Cluster                  []int32
	Centers, Columns         [][]float64
}

func readRCases(t *testing.T) (cases []rCase) {
	t.Helper()
	file, err := os.Open(*rCases)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	for decoder := json.NewDecoder(file); decoder.More(); {
		var c rCase
		if err := decoder.Decode(&c); err != nil {
			t.Fatal(err)
		}
		for row := range c.Cluster {
			c.Cluster[row]--
		}
		cases = append(cases, c)
	}
	if len(cases) == 0 {
		t.Fatal("no cases")
	}
	return cases
}

func TestAlgorithmsMatchR(t *testing.T) {
	for _, want := range readRCases(t) {
		got := fitColumns(t, want.Columns, Config{
			Algorithm: want.Algorithm, K: want.K, Seed: want.Seed, Starts: want.Starts, MaxIter: want.MaxIter,
		})
		iter := got.Iterations
		if !got.Converged {
			iter++ // R counts the iteration that it did not make
		}
		sameCenters := slices.EqualFunc(got.Centers, want.Centers, func(a, b []float64) bool { return metric.Squared(a, b) < 1e-19 })
		if !slices.Equal(got.Labels, want.Cluster) || !sameCenters || iter != want.Iter || math.Abs(got.WithinSS-want.WithinSS) > 1e-11*want.WithinSS {
			t.Errorf("%s, seed %d, %d starts, limit %d: within SS %v with iter %d, want %v with %d; same centres: %v",
				want.Algorithm, want.Seed, want.Starts, want.MaxIter, got.WithinSS, iter, want.WithinSS, want.Iter, sameCenters)
		}
	}
}
