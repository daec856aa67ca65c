package worked

import (
	"strings"
	"testing"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/settings"
)

const eightPoints = "data A1(2,10), A2(2,5), A3(8,4), B1(5,8), B2(7,5), B3(6,4), C1(1,2), C2(4,9)|start-rows A1,B1,C1"

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// solve takes commands between bars. With csv, that is the data.
func solve(t *testing.T, commands, csv string) Solution {
	t.Helper()
	s := settings.New(settings.Steps)
	for command := range strings.SplitSeq(commands, "|") {
		change, err := settings.ParseLine(command)
		must(t, err)
		s, err = s.Set(change.Name, change.Value)
		must(t, err)
	}
	source := analysis.InMemory("table", []byte(csv))
	if csv == "" {
		opened, err := analysis.Open(s.Data, nil)
		must(t, err)
		source = opened
	}
	table, err := source.Read(t.Context(), s.Read, nil)
	must(t, err)
	problem, err := analysis.Prepare(t.Context(), source, table, s)
	must(t, err)
	run, err := problem.NewRun(t.Context(), s, nil)
	must(t, err)
	return NewSolution(problem, s, run)
}

func whole(t *testing.T, commands, csv string) []Section {
	t.Helper()
	sections, err := solve(t, commands, csv).Whole(t.Context())
	must(t, err)
	return sections
}

// saysInOrder ignores how the text is spaced.
func saysInOrder(t *testing.T, written string, wants ...string) {
	t.Helper()
	rest := strings.Join(strings.Fields(written), " ")
	for _, want := range wants {
		var found bool
		_, rest, found = strings.Cut(rest, want)
		if !found {
			t.Errorf("%q is missing, or out of order, in:\n%s", want, written)
			return
		}
	}
}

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
		saysInOrder(t, Text("", whole(t, commands, ""), 80), wants...)
	}
}

func TestAFrameShowsNoMoreThanHasHappened(t *testing.T) {
	solution := solve(t, eightPoints, "")
	for step, want := range map[int][2]bool{0: {false, false}, 3: {true, false}, 4: {true, true}} {
		frame, err := solution.run.Frame(t.Context(), step)
		must(t, err)
		section, err := solution.At(t.Context(), frame)
		must(t, err)
		written := Text("", []Section{section}, 80)
		if got := [2]bool{strings.Contains(written, "2.236*"), strings.Contains(written, "19/2 = 9.5")}; got != want {
			t.Errorf("step %d has the distances and the means of iteration 2: %v, want %v\n%s", step, got, want, written)
		}
	}
}

func TestAPickShowsTheSquaredDistances(t *testing.T) {
	solution := solve(t, "data 0, 1, 3|k 2|init kmeans++", "")
	frame, err := solution.run.Frame(t.Context(), -1)
	must(t, err)
	section, err := solution.At(t.Context(), frame)
	must(t, err)
	saysInOrder(t, Text("", []Section{section}, 80), "2 1 1 1 10.0%", "3 3 3 9 90.0%", "Centroid 1 = 0")
}

const oddNames = "name,1. a_b,y\n[x]|<b>,1,1\n\\input{f} 5%,2,1\n*東* $&#,9,8\n"

func TestNamesStayTextInMarkdown(t *testing.T) {
	saysInOrder(t, Markdown("a_b", whole(t, "start-rows 1,3", oddNames)), `a\_b`, "## Iteration 1",
		`| \[x\]\|\<b\> | (1, 1) | **0.000** |`, `| \*東\* \$\&\# |`, `- 1\. a\_b = (1 + 2)/2 = 3/2 = **1.5**`)
}

func TestNamesStayTextInLaTeX(t *testing.T) {
	saysInOrder(t, LaTeX("a_b", whole(t, "start-rows 1,3", oddNames)), `\DeclareUnicodeCharacter{6771}`, `\begin{document} a\_b`,
		`{[}x]|\textless{}b\textgreater{} & (1, 1) & \textbf{0.000}`, `\textbackslash{}input\{f\} 5\% &`, `{*}東{*} \$\&\# &`,
		`$\displaystyle\frac{1 + 2}{2}$ = $\displaystyle\frac{3}{2}$ = \textbf{1.5}`, `\end{document}`)
}
