package engine

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

var peerCases = flag.String("peer-cases", "", "more cases from testdata/peers.R or peers.py")

// peerCase is a result of R 4.2.2 or scikit-learn 1.9.0.
type peerCase struct {
	Config     Config
	Decimals   int
	Columns    [][]float64
	Labels     []int32
	Iter, Best int
	Gap, SE    []float64
}

// holds compares labels and iterations exactly, and gaps to within 1e-9.
func (c peerCase) holds(t *testing.T) bool {
	if c.Gap == nil {
		got := fitColumns(t, c.Columns, c.Config)
		return slices.Equal(got.Labels, c.Labels) && (c.Iter == 0 || got.Iterations == c.Iter)
	}
	data, _ := NewData(c.Columns)
	choice, err := Sweep(t.Context(), data, c.Config, SweepOptions{MaxK: c.Config.K, Gap: true})
	if err != nil {
		t.Fatal(err)
	}
	gaps := convert(choice.Rows, func(s Score) float64 { return s.Gap })
	errors := convert(choice.Rows, func(s Score) float64 { return s.GapSE })
	return floats.EqualApprox(gaps, c.Gap, 1e-9) && floats.EqualApprox(errors, c.SE, 1e-9) && choice.Best.Gap == c.Best
}

func TestLikeGivesThePeersNumbersEvenAtTies(t *testing.T) {
	files, counts := []string{"testdata/peers_r.jsonl", "testdata/peers_sklearn.jsonl"}, map[string]int{}
	if *peerCases != "" {
		files = []string{*peerCases}
	}
	for _, file := range files {
		content, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		for line := range bytes.Lines(content) {
			var c peerCase
			if err := json.Unmarshal(line, &c); err != nil {
				t.Fatal(err)
			}
			kind := fmt.Sprintf("%s%s gap=%v whole=%v", c.Config.Method, c.Config.Algorithm, c.Gap != nil, c.Decimals == 0)
			if counts[kind]++; !c.holds(t) {
				t.Errorf("%s differs in %d columns: %+v", kind, len(c.Columns), c.Config)
			}
		}
	}
	t.Log(counts)
}
