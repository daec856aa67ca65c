package cli

import (
	"flag"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/kstep/kstep/engine"
)

var mixtureCases = flag.String("mixture-cases", "testdata/mixtures.jsonl", "cases written by testdata/mixtures.py")

type mixtureCase struct {
	Flags    []string
	CSV      string
	Cluster  []int32
	Iter     int
	BIC, AIC float64
	Truth    struct {
		Homogeneity, Completeness, AMI float64
		VMeasure                       float64 `json:"v_measure"`
	}
	First []float64 // the first row's distance, silhouette and probabilities
}

func (c mixtureCase) numbers() []float64 {
	truth := c.Truth
	return append([]float64{float64(c.Iter), c.BIC, c.AIC, truth.Homogeneity, truth.Completeness, truth.VMeasure, truth.AMI},
		c.First...)
}

// Where two starts reach one mixture under other numbers, scikit-learn's rounding picks between them.
func TestMixturesAndTheirScoresAgreeWithSklearn(t *testing.T) {
	for i, line := range strings.Split(strings.TrimSpace(read(t, *mixtureCases)), "\n") {
		want := decode[mixtureCase](t, line)
		command := "fit - --method gmm --like sklearn --scores --id none --exclude class " + strings.Join(want.Flags, " ")
		got := decode[mixtureCase](t, piped(t, want.CSV, command+" --json").ok(t))
		first := strings.Split(strings.Split(piped(t, want.CSV, command+" --labels -").ok(t), "\n")[1], ",")
		for _, cell := range first[len(first)-2-len(want.First) : len(first)-2] {
			value, _ := strconv.ParseFloat(cell, 64) // a blank is 0, as null is
			got.First = append(got.First, value)
		}
		if !slices.Equal(got.Cluster, want.Cluster) && engine.Agree(got.Cluster, want.Cluster, 5, 5).Mismatched == 0 {
			t.Logf("line %d is numbered otherwise", i+1)
			got.Cluster = want.Cluster
			slices.Sort(got.First[2:])
			slices.Sort(want.First[2:])
		}
		near := func(a, b float64) bool { return math.Abs(a-b) < 1e-6*max(1, math.Abs(b)) }
		if !slices.Equal(got.Cluster, want.Cluster) || !slices.EqualFunc(got.numbers(), want.numbers(), near) {
			t.Errorf("line %d differs: got %v, want %v", i+1, got.numbers(), want.numbers())
		}
	}
}

func TestVariancesAreReadAsExercisesWriteThem(t *testing.T) {
	const start = "steps (0,0),(1,2),(2,1),(6,5),(7,7),(8,5) --method gmm --centers 1,1;7,6 --json --variances "
	for written, want := range map[string]string{
		"2":                          "[[[2,0],[0,2]],[[2,0],[0,2]]]",
		"1/2;3":                      "[[[0.5,0],[0,0.5]],[[3,0],[0,3]]]",
		"1,2;3,4":                    "[[[1,0],[0,2]],[[3,0],[0,4]]]",
		"[[1,0],[0,2]]":              "[[[1,0],[0,2]],[[1,0],[0,2]]]",
		"2,1,1,2;1,0,0,3":            "[[[2,1],[1,2]],[[1,0],[0,3]]]",
		"[[2,1],[1,2]];[1,0;0,3]":    "[[[2,1],[1,2]],[[1,0],[0,3]]]",
		"2,1;1,2 --covariance tied":  "[[2,1],[1,2]]",
		"2,1;1,2 --covariance diag":  "[[2,1],[1,2]]",
		"1,2 --covariance spherical": "[1,2]",
	} {
		expectIn(t, strings.Join(strings.Fields(kstep(t, start+written).ok(t)), ""), `"covariances":`+want)
	}
	for written, want := range map[string]string{
		"2,1;1,2": "whole matrix", "1;2;3": "do not suit", "1;0": "impossible", "1,2,2,1": "impossible",
		"1;2 --covariance tied": "not those of tied", "1 --weights 0.5,0.6": "add up to 1", "1 --weights 1": "for each",
	} {
		kstep(t, start+written).refused(t, exitFailed, want)
	}
	kstep(t, "fit iris -k 2 --method gmm --variances 1").refused(t, exitUsage, "--centers")
	kstep(t, "fit iris -k 2 --method gmm --like r").refused(t, exitUsage, "Mclust")
}

func TestTheCovarianceIsChosenAlongWithK(t *testing.T) {
	const choose = "choose faithful --method gmm --k-max 4 --all-covariances"
	expectIn(t, kstep(t, choose).ok(t), "BIC chooses tied covariance with k = 3") // as mclust does
	type scores struct{ BIC, AIC float64 }
	rows := decode[struct {
		Rows []struct{ Covariances map[string]scores }
	}](t, kstep(t, choose+" --json").ok(t)).Rows
	for _, kind := range engine.Covariances() {
		fit := decode[scores](t, kstep(t, "fit faithful --method gmm -k 3 --json --covariance "+string(kind)).ok(t))
		if listed := rows[2].Covariances[string(kind)]; listed != fit {
			t.Errorf("%s: choose has %v, and fit %v", kind, listed, fit)
		}
	}
}
