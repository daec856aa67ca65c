package cli

import (
	"fmt"
	"strings"
	"testing"
)

const givenTree = " --distance given --method hierarchical"

// The values are those of hclust and cutree in R 4.2.2.
func TestATreeIsThatOfR(t *testing.T) {
	type tree struct {
		Heights        []float64
		Merge          [][2]int
		Order, Cluster []int
	}
	for linkage, want := range map[string]string{
		"complete": "[2 5 9 11] [[-3 -5] [-2 -4] [-1 2] [1 3]] [3 5 1 2 4] [1 1 2 1 2]",
		"single":   "[2 3 5 6] [[-3 -5] [-1 1] [-2 -4] [2 3]] [1 3 5 2 4] [1 2 1 2 1]",
		"average":  "[2 5 7 8.16666666666667] [[-3 -5] [-2 -4] [-1 1] [2 3]] [2 4 1 3 5] [1 2 1 2 1]",
		"ward.D2":  "[2 5 8.34665601703261 11.3724814061547] [[-3 -5] [-2 -4] [-1 2] [1 3]] [3 5 1 2 4] [1 1 2 1 2]",
	} {
		for _, command := range []string{"fit", "steps"} {
			got := decode[tree](t, piped(t, fiveDistances, command+" - -k 2 --json --linkage "+linkage+givenTree).ok(t))
			expect(t, fmt.Sprintf("%.15g %v %v %v", got.Heights, got.Merge, got.Order, got.Cluster), want)
		}
	}
	equalRows := decode[tree](t, kstep(t, "fit 1,1,1,5,5,5 -k 3 --method hclust --json").ok(t))
	expect(t, fmt.Sprint(equalRows.Cluster), "[1 1 1 2 2 3]")
}

func TestTheTableOfDistancesShrinks(t *testing.T) {
	worked := strings.Join(strings.Fields(piped(t, fiveDistances, "steps - --height 6 --linkage average"+givenTree).ok(t)), " ")
	expectIn(t, worked, "c and e merge at height 2", "to a: (3 + 11)/2 = 7", "{c, e} 7.0 8.5 d 6.0 5.0* 8.5",
		"Undoing the merges above height 6 leaves 3 clusters")
}

func TestTheSummaryOfATreeSaysWhereItIsCut(t *testing.T) {
	summary := strings.Join(strings.Fields(piped(t, fiveDistances, "fit - -k 2 --linkage complete"+givenTree).ok(t)), " ")
	expectIn(t, summary, "any cut between heights 9 and 11", "3 a {b, d} 9 2")
}

func TestADoubtfulCutGetsANote(t *testing.T) {
	for line, want := range map[string]string{
		"fit 0.1,0.4,1,2 --linkage single --height 0.3": "A merge at 0.3 on paper is a little higher once rounded",
		"fit 1,2,3,4 --linkage single -k 2":             "The cut falls between merges of the same height, 1,",
		"fit iris --distance manhattan -k 2":            "though it is meant for Euclidean ones",
	} {
		notes := decode[struct{ Notes []string }](t, kstep(t, line+" --method hierarchical --json").ok(t)).Notes
		expectIn(t, strings.Join(notes, " "), want)
	}
}

// The heights are the last of hclust(dist(scale(USArrests)), "ward.D2").
func TestATreeIsChosenByItsHeights(t *testing.T) {
	const line = "choose usarrests --scale z --method hierarchical --k-max 4"
	got := decode[struct {
		Rows []struct{ Height float64 }
		Best struct{ Height int }
	}](t, kstep(t, line+" --json").ok(t))
	expect(t, fmt.Sprintf("%.7g %v", got.Rows, got.Best), "[{13.51624} {7.188189} {6.461866} {3.734115}] {2}")
	expectIn(t, kstep(t, line).ok(t), "7.188189*", "the widest gap between merges: 7.188 to 13.52")
}

func TestAPictureOfATreeSaysWhichClusterIsWhich(t *testing.T) {
	const line = "plot - -k 2 --names near,far --linkage complete -o -" + givenTree
	expectIn(t, piped(t, fiveDistances, line).ok(t), "1 near", "2 far")
	expectIn(t, piped(t, fiveDistances, line+" --panel tree").ok(t), "2 far and 1 near")
}
