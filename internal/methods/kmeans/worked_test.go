package kmeans

import (
	"reflect"
	"strings"
	"testing"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/analysis/analysistest"
	"github.com/kstep/kstep/internal/method/methodtest"
	"github.com/kstep/kstep/internal/worked"
)

const eightPoints = "data A1(2,10), A2(2,5), A3(8,4), B1(5,8), B2(7,5), B3(6,4), C1(1,2), C2(4,9)|start-rows A1,B1,C1"

// The figures are worked out by hand.
func TestWorking(t *testing.T) {
	for commands, wants := range map[string][]string{
		eightPoints: {
			"Centroid 2 = (5, 8), at B1", "Iteration 1", "A2 (2, 5) 5.000 4.243 3.162* 3", "√((2−1)² + (10−2)²) = √65 = 8.062",
			"Cluster 2: A3, B1, B2, B3, C2 x = (8 + 5 + 7 + 6 + 4)/5 = 30/5 = 6", "is 37.",
			"Iteration 2", "2 at (6, 6)", "C2 (4, 9) 2.236* 3.606 6.042 2 → 1", "Iteration 4", "the centroids stay", "Converged.", "centroid (3.6667, 9)",
		},
		"data (0,-6), (4,4), (0,0), (-5,2)|centers (-5,2),(0,-6)|distance manhattan": {
			"2 (4, 4) 11* 14 1", "|4−0| + |4−(-6)| = 14", "Cluster 1: rows 2, 4 x = median(-5, 4) = (-5 + 4)/2 = -0.5", "is 17.",
		},
		"data 1, 2, 4, 20, 21, 29|start-rows 1,2|update medoid": {"Cluster 2: {2, 4, 20, 21, 29}", "row 4 (20): 18 + 16 + 0 + 1 + 9 = 44", "row 4 (20) has the least sum"},
		"data 1, 3, 9|start-rows 2,3|update medoid":             {"row 1 (1) is the first with the least sum of distances: 2.", "row 3 (9) is its only member"},
		"data 0, 5, 10|start-rows 3,1":                          {"A tie: row 2 (5) is equally near centroids 1 and 2. The lowest number takes it.", "Cluster 1: {5, 10}"},
		"data 1, 2, 10, 11|centers 1;10;50|empty keep":          {"Empty cluster.", "Cluster 3: no points stays at 50", "Converged."},
		"data 1, 2, 10, 13|centers 1;10;50":                     {"4 13 12 3* 37 2", "Cluster 3 took row 4 from cluster 2", "Cluster 3: {13} x = 13"},
		"data 1, 2, 10, 11|centers 1;50;10|empty drop":          {"3 10 9 40 0* 3", "goes on with 2 clusters", "Cluster 2: {10, 11}"},
		"data 1, 2, 10, 11|centers 1;10;50|empty stop":          {"Cluster 3: no points", "Result", "Stopped. Cluster 3 has no points"},
		"data 1, 2, 10, 11|start-labels 1,2,1,2":                {"Start", "Cluster 1: {1, 10} x = (1 + 10)/2 = 11/2 = 5.5", "2 2 3.5* 4.5 2 → 1"},
		"data 0, 10, 20|start-rows 1,3|scale range":             {"as they are fitted", "centroid 0.25, or (5) in the data's own units"},
		"data iris|start-rows 1,51,101":                         {"These are the first 10 of 150 rows.", "(53 rows)"},
		eightPoints + "|max-iter 1":                             {"Iteration 1", "= 30/5 = 6", "Result", "The limit of 1 iteration"},
		eightPoints + "|algorithm macqueen":                     {"Set-up", "= 30/5 = 6", "Iteration 1", "as the iteration begins", "C2 went from 2 to 1", "Cluster 1: A1, C2"},
		eightPoints + "|like sklearn|max-iter 1":                {"Iteration 1", "Last assignment", "C2 (4, 9) 2.236* 3.606 6.042 2 → 1", "Result"},
	} {
		methodtest.SaysInOrder(t, methodtest.Whole(t, Method{}, commands, "").Text(80), wants...)
	}
}

func TestAFrameShowsNoMoreThanHasHappened(t *testing.T) {
	solution := methodtest.Solve(t, eightPoints, "")
	for step, want := range map[int][2]bool{0: {false, false}, 3: {true, false}, 4: {true, true}} {
		frame, err := solution.Run.Frame(t.Context(), step)
		analysistest.Must(t, err)
		section, err := Method{}.WorkStep(t.Context(), solution, frame)
		analysistest.Must(t, err)
		written := worked.Whole("", []worked.Section{section}).Text(80)
		if got := [2]bool{strings.Contains(written, "2.236*"), strings.Contains(written, "19/2 = 9.5")}; got != want {
			t.Errorf("step %d has the distances and the means of iteration 2: %v, want %v\n%s", step, got, want, written)
		}
	}
}

func TestAPickShowsTheSquaredDistances(t *testing.T) {
	solution := methodtest.Solve(t, "data 0, 1, 3|k 2|init kmeans++", "")
	frame, err := solution.Run.Frame(t.Context(), -1)
	analysistest.Must(t, err)
	section, err := Method{}.WorkStep(t.Context(), solution, frame)
	analysistest.Must(t, err)
	methodtest.SaysInOrder(t, worked.Whole("", []worked.Section{section}).Text(80), "2 1 1 1 10.0%", "3 3 3 9 90.0%", "Centroid 1 = 0")
}

const oddNames = "name,1. a_b,y\n[x]|<b>,1,1\n\\input{f} 5%,2,1\n*東* $&#,9,8\n"

func TestNamesStayTextInMarkdown(t *testing.T) {
	methodtest.SaysInOrder(t, methodtest.Whole(t, Method{}, "start-rows 1,3", oddNames).Markdown(), `a\_b`, "## Iteration 1",
		`| \[x\]\|\<b\> | (1, 1) | **0.000** |`, `| \*東\* \$\&\# |`, `- 1\. a\_b = (1 + 2)/2 = 3/2 = **1.5**`)
}

func TestNamesStayTextInLaTeX(t *testing.T) {
	methodtest.SaysInOrder(t, methodtest.Whole(t, Method{}, "start-rows 1,3", oddNames).LaTeX(), `\DeclareUnicodeCharacter{6771}`, `\begin{document} a\_b`,
		`{[}x]|\textless{}b\textgreater{} & (1, 1) & \textbf{0.000}`, `\textbackslash{}input\{f\} 5\% &`, `{*}東{*} \$\&\# &`,
		`$\displaystyle\frac{1 + 2}{2}$ = $\displaystyle\frac{3}{2}$ = \textbf{1.5}`, `\end{document}`)
}

func TestStepsEndWhereTheFitDoes(t *testing.T) {
	for _, changes := range []string{
		"k 3|algorithm macqueen", "k 3|algorithm hartigan-wong", "k 3|init kmeans++|nstart 5",
		"k 3|init random-partition|seed 2|empty drop", "k 5|max-iter 1", "k 4|refine", "k 3|update medoid",
	} {
		w := methodtest.Solve(t, "data line|"+changes, "")
		steps, err := Method{}.StepsJSON(t.Context(), w)
		analysistest.Must(t, err)
		fit, err := analysis.NewFit(t.Context(), w.Problem, w.Settings, nil)
		analysistest.Must(t, err)
		got, want := steps[0].(stepsJSON).Iterations, fit.Result
		if len(got) != len(want.Trace) || !reflect.DeepEqual(got[len(got)-1].Centers, want.Centers) {
			t.Errorf("%s: %d iterations end at %v; want %d, and %v", changes, len(got), got[len(got)-1].Centers, len(want.Trace), want.Centers)
		}
	}
}
