package synthetic

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"flag"
	"math"
	"os"
	"strconv"
	"strings"
	"testing"
)

var callsFile = flag.String("calls", "testdata/calls.json", "cases that testdata/calls.py wrote")

// The points are scikit-learn 1.9.0's, but for the last digit of a sine or a logarithm.
func TestPointsAreScikitLearns(t *testing.T) {
	var cases []struct {
		Call string
		X    [][]float64
		Y    []int
	}
	content, _ := os.ReadFile(*callsFile)
	if err := json.Unmarshal(content, &cases); err != nil {
		t.Fatal(err)
	}
	for _, c := range cases {
		data, err := Make(c.Call)
		rows, _ := csv.NewReader(bytes.NewReader(data.CSV)).ReadAll()
		if err != nil || len(rows) != len(c.X)+1 || len(rows[0]) != len(c.X[0])+1 {
			t.Fatalf("%s gives %d lines: %v", c.Call, len(rows), err)
		}
		for i, point := range c.X {
			for j, want := range append(point, float64(c.Y[i])) {
				if got, _ := strconv.ParseFloat(rows[i+1][j], 64); math.Abs(got-want) > 4e-15 {
					t.Fatalf("%s: row %d has %v for %v", c.Call, i+1, got, want)
				}
			}
		}
	}
}

func TestSpellings(t *testing.T) {
	const want = "make_blobs(n_samples=1000, centers=[[0.5, -1], [2, 3]], random_state=0)"
	for _, call := range []string{
		want,
		"X, y_true = datasets.make_blobs(1_000, centers=[(.5, -1.), (2, 3)], random_state = 0, return_centers=False)",
		"X=sklearn.datasets.make_blobs(\n  1e3,  # rows\n  centers=np.array([[0.5,-1],[2,3],]),\n\trandom_state=(0),\n)[0];",
	} {
		if data, err := Make(call); err != nil || data.Python != want || data.Groups != 2 {
			t.Errorf("%q is read as %q: %v", call, data.Python, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	for call, want := range map[string]string{
		"make_blobs()":                                            "add one, as in random_state=0",
		"make_moons(random_state=None)":                           "add one, as in random_state=0",
		"make_blobs(noise=1, random_state=0)":                     `no argument is called "noise"`,
		"make_moons(10, True, random_state=0)":                    "argument 2 needs its name",
		"make_moons(10, n_samples=5, random_state=0)":             "given twice",
		"make_blobs(n, random_state=0)":                           "write the value itself",
		"make_blobs(2*50, random_state=0)":                        "nothing is worked out",
		"make_blobs(random_state=0":                               "never closed",
		"make_blobs(random_state=0) * 2":                          "nothing may follow",
		"make_blobs(random_state=-1)":                             "from 0 to 4294967295",
		"make_blobs(cluster_std=[1, 2], random_state=0)":          "a list of 3 numbers",
		"make_blobs([5, 5], centers=3, random_state=0)":           "a list of 3 numbers",
		"make_blobs(centers=[[1, 2], [3]], random_state=0)":       "a list of 2 numbers",
		"make_blobs(centers=[], random_state=0)":                  "centers has []",
		"make_blobs(9000000, n_features=9000, random_state=0)":    "ask for 1 to",
		"make_moons((0, 0), random_state=0)":                      "ask for 1 to",
		"make_circles(factor=2, random_state=0)":                  "from 0 to 1",
		"make_classification(n_samples=N, random_state=0)":        "but no make_classification",
		"make_circles(shuffle=[], noise=0.1, random_state=12345)": "True or False",
	} {
		if _, err := Make(call); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", call, err, want)
		}
	}
}
