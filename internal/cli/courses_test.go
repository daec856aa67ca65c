package cli

import (
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const coursePoints = "'A(1,2) B(2,1) C(4,4) D(5,8) E(9,3) F(11,4) G(7,5) H(14,9) I(3,9) J(0,7) K(12,0) L(8,8)'"

// quoted runs a command line in which single quotes hold words together.
func quoted(t *testing.T, line string) outcome {
	words := regexp.MustCompile(`'[^']*'|\S+`).FindAllString(line, -1)
	for i, word := range words {
		words[i] = strings.Trim(word, "'")
	}
	var out, err strings.Builder
	a := &app{in: strings.NewReader(""), out: &out, err: &err, explorer: echoExplorer}
	return outcome{a.run(t.Context(), words), out.String(), err.String()}
}

func TestCentresAsCoursesGiveThem(t *testing.T) {
	inFolderWith(t, map[string]string{
		"bare.csv": "1,2\n9,3\n", "named.csv": "size,y,x\n5,2,1\n7,3,9\n", "line.txt": "1 2; 9 3\n",
		"r.csv": "\"\",\"V1\",\"V2\"\n\"1\",1,2\n\"2\",9,3\n", "gap.csv": "1,2\n9,\n",
	})
	for _, centers := range []string{"'1 2; 9 3'", "bare.csv", "named.csv", "line.txt", "r.csv"} {
		expectIn(t, quoted(t, "steps "+coursePoints+" --centers "+centers).out, "Centroid 1 = (1, 2)", "Centroid 2 = (9, 3)")
	}
	expectIn(t, quoted(t, "steps "+coursePoints+" --centers gap.csv").err, "centre 2 has no")
}

func TestMedoidsAsPoints(t *testing.T) {
	fit := "steps " + coursePoints + " --method pam --scale z --json "
	type steps struct{ Iterations []map[string]any }
	byPoints, byRows := quoted(t, fit+"--centers '1 2; 9 3'").out, quoted(t, fit+"--start-rows A,E").out
	if got, want := decode[steps](t, byPoints), decode[steps](t, byRows); len(got.Iterations) == 0 || !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	expectIn(t, quoted(t, fit+"--centers '1 2; 3 3'").err, "none is at (3,3)")
}

// A and B are √13 from C, and the square of that root is below 13 as a float.
func TestEpsAsARoot(t *testing.T) {
	steps := "steps " + coursePoints + " --method dbscan --eps "
	for flags, want := range map[string]int{"'sqrt(13)'": 3, "3.6055": 2, "'sqrt(13)' --like sklearn": 2} {
		if got := decode[struct{ Neighbors []int }](t, quoted(t, steps+flags+" --json").out).Neighbors[0]; got != want {
			t.Errorf("at %s, A has %d neighbours, want %d", flags, got, want)
		}
	}
	expectIn(t, quoted(t, steps+"'sqrt(13)'").out, "those of sqrt(13) or less", "3.606*")
	expectIn(t, quoted(t, steps+"3.606").out, "3.6056*")
	expectIn(t, quoted(t, steps+"3.6055").out, "3.6056 ")
}

func TestSquaredDistancesAndTheCostAtTheAssignment(t *testing.T) {
	const steps = "steps '1, 2, 6, 9' --centers '1;2' --squared"
	first := decode[struct {
		Iterations []struct {
			Distances [][]float64
			Cost      float64 `json:"assigned_cost"`
		}
	}](t, quoted(t, steps+" --json").out).Iterations[0]
	if !slices.Equal(first.Distances[3], []float64{64, 49}) || first.Cost != 16+49 {
		t.Errorf("got %v", first)
	}
	expectIn(t, quoted(t, steps).out, "Squared distances to centroid", "49*", "65.")
}

func TestLikeIsNeverSilentAboutWhatThePeerLacks(t *testing.T) {
	for line, want := range map[string]string{
		"fit iris -k 3 --like sklearn --method pam":         "scikit-learn has no PAM",
		"choose iris --like sklearn --gap":                  "scikit-learn has no gap statistic",
		"fit iris -k 3 --like sklearn --algorithm macqueen": "no counterpart of --algorithm macqueen",
		"fit iris -k 3 --like r --init k-means++":           "no counterpart of --init kmeans++",
	} {
		expectIn(t, quoted(t, line).err, want)
	}
	expectIn(t, quoted(t, "fit iris --like sklearn --method dbscan").out, "At eps 0.5:")
	expectIn(t, quoted(t, "fit iris -k 3 --like sklearn --init random").out, "10 random-points")
}

func TestACallIsData(t *testing.T) {
	const call = "'X, y = make_blobs(300, centers=4, cluster_std=0.6, random_state=0)'"
	expectIn(t, quoted(t, "fit "+call+" -k 4").out, "300 rows, 2 columns", "Adjusted Rand index: 1.0000")
	expectIn(t, quoted(t, "data "+call).out, "x1,x2,group\n0.83685684", ",1\n")
	expectIn(t, quoted(t, "fit 'make_moons()' -k 2").err, "random_state=0")
}
