package datasets_test

import (
	"bytes"
	"fmt"
	"hash/crc32"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/datasets/internal/readtest"
)

// The checksums hold the generated sets to the same bytes on every machine.
func TestBuiltins(t *testing.T) {
	want := map[string]string{
		"separated":   "200 by 2, 4 groups, fd342da4",
		"overlapping": "200 by 2, 4 groups, 68eec11c",
		"line":        "70 by 1, 3 groups, b40e5687",
		"shoppers":    "10 by 2, 0 groups, 2a5fd119",
		"iris":        "150 by 4, 3 groups, 6fce123c",
		"faithful":    "272 by 2, 0 groups, 9c550fe1",
		"ruspini":     "75 by 2, 0 groups, 5ca0c0fc",
		"usarrests":   "50 by 4, 0 groups, 5620cdb6",
		"penguins":    "342 by 4, 3 groups, fa544ba3",
		"wine":        "178 by 13, 3 groups, f9f585f0",
		"digits":      "1797 by 61, 10 groups, 4a9d8a7a",
		"rings":       "300 by 2, 2 groups, 240bd6b0",
		"moons":       "300 by 2, 2 groups, 490deb52",
		"stretched":   "300 by 2, 3 groups, 3b5663e6",
		"uneven":      "340 by 2, 3 groups, 70abb372",
		"uniform":     "400 by 2, 0 groups, a8b1c6f7",
		"astronaut":   "22500 by 3, 0 groups, 00611dc1",
	}
	if len(datasets.Builtins()) != len(want) {
		t.Errorf("there are %d sets, want %d", len(datasets.Builtins()), len(want))
	}
	for _, b := range datasets.Builtins() {
		m, groups := builtin(t, b.Name, datasets.Selection{}), 0
		if m.Truth != nil {
			groups = len(m.Truth.Names)
		}
		sum := crc32.ChecksumIEEE(bytes.ReplaceAll(b.CSV(), []byte("\r"), nil))
		if got := fmt.Sprintf("%d by %d, %d groups, %08x", len(m.Columns[0]), len(m.Columns), groups, sum); got != want[b.Name] {
			t.Errorf("%q: %q,", b.Name, got)
		}
	}
	_, err := datasets.Builtin{Name: "irises"}.Table()
	readtest.WantError(t, err, `"irises"`, "iris, faithful")
}

// bestClusters is the best of 30 runs of Lloyd's algorithm.
func bestClusters(m *datasets.Matrix, k int) (best []int) {
	random, lowest := rand.New(rand.NewPCG(1, 2)), math.Inf(1)
	points := make([][]float64, len(m.Columns[0]))
	for i := range points {
		points[i] = rowOf(m, i)
	}
	for range 30 {
		centers, labels, within := make([][]float64, k), make([]int, len(points)), 0.0
		for c := range centers {
			centers[c] = slices.Clone(points[random.IntN(len(points))])
		}
		distances := make([]float64, k)
		for range 15 {
			within = 0
			for i, point := range points {
				for c := range centers {
					distances[c] = floats.Distance(point, centers[c], 2)
				}
				labels[i] = floats.MinIdx(distances)
				within += distances[labels[i]] * distances[labels[i]]
			}
			sizes := make([]float64, k)
			for i, c := range labels {
				sizes[c]++
				floats.Scale(1-1/sizes[c], centers[c])
				floats.AddScaled(centers[c], 1/sizes[c], points[i])
			}
		}
		if within < lowest {
			best, lowest = labels, within
		}
	}
	return best
}

func TestGeneratedSetsMislead(t *testing.T) {
	for _, name := range readtest.Parts("rings", "moons", "stretched", "uneven") {
		m := builtin(t, name, datasets.Selection{})
		k := len(m.Truth.Names)
		table := make([][]float64, k)
		for g := range table {
			table[g] = make([]float64, k)
		}
		for i, cluster := range bestClusters(m, k) {
			table[m.Truth.Labels[i]][cluster]++
		}
		var together float64
		for _, counts := range table {
			together += floats.Max(counts)
		}
		if share := together / float64(len(m.Truth.Labels)); share > 0.8 {
			t.Errorf("%s: k-means keeps %.0f%% of the points with most of their group", name, 100*share)
		}
	}
}

func TestBlobs(t *testing.T) {
	o := datasets.BlobOptions{Rows: 6000, Dims: 2, Groups: 12, Spread: 50, Seed: 7}
	var file bytes.Buffer
	if err := datasets.WriteBlobs(&file, o); err != nil {
		t.Fatal(err)
	}
	if sum := crc32.ChecksumIEEE(file.Bytes()); sum != 0x274181c {
		t.Errorf("the checksum is %#x", sum)
	}
	m := readtest.Matrix(t, readtest.Table(t, file.String(), datasets.Options{}), datasets.Selection{})
	if len(m.Columns) != o.Dims || len(m.Columns[0]) != o.Rows || len(m.Truth.Names) != o.Groups {
		t.Fatalf("got %d by %d in %d groups", len(m.Columns[0]), len(m.Columns), len(m.Truth.Names))
	}
	groups := make([][]float64, o.Groups)
	for i, g := range m.Truth.Labels {
		groups[g] = append(groups[g], m.Columns[1][i])
	}
	for g, values := range groups {
		if sd := stat.StdDev(values, nil); math.Abs(sd-1) > 0.12 {
			t.Errorf("group %d has the standard deviation %v", g, sd)
		}
	}
	o.Dims = 0
	readtest.WantError(t, datasets.WriteBlobs(io.Discard, o), "--dims")
}
