package cli

import (
	"fmt"
	"testing"
)

const fourPoints = "A(1,1),B(2,1),C(4,3),D(5,4)"

func TestStepsAsJSON(t *testing.T) {
	type step struct {
		Distances, Centers [][]float64
		Cluster            []int
	}
	type document struct {
		Iterations     []step
		Setup          *step
		LastAssignment *step `json:"last_assignment"`
		Points, Notes  []string
		Converged      bool
	}
	steps := func(flags string) document { return decode[document](t, kstep(t, "steps "+flags+" --json").ok(t)) }

	d := steps(fourPoints + " --start-rows A,B --distance manhattan --update mean")
	expect(t, fmt.Sprint(d.Points, len(d.Iterations), d.Converged), "[A B C D] 3 true")
	expect(t, fmt.Sprintf("%.3g %v", d.Iterations[0].Centers, d.Iterations[0].Distances), "[[1 1] [3.67 2.67]] [[0 1] [1 0] [5 4] [7 6]]")
	expect(t, fmt.Sprint(d.Iterations[0].Cluster, d.Iterations[1].Cluster), "[1 2 2 2] [1 1 2 2]")

	d = steps(fourPoints + " --start-rows A,B --algorithm macqueen")
	expect(t, fmt.Sprint(d.Setup.Cluster, d.Iterations[0].Cluster), "[1 2 2 2] [1 1 2 2]")
	d = steps(fourPoints + " --start-rows A,B --like sklearn --max-iter 1")
	expect(t, fmt.Sprint(len(d.Iterations), d.LastAssignment.Cluster, d.Converged), "1 [1 1 2 2] false")

	d = decode[document](t, piped(t, kstep(t, "data blobs --rows 1200").ok(t), "steps - --json").ok(t))
	expectIn(t, fmt.Sprint(len(d.Iterations[0].Distances), d.Notes), "1000 [", "first 1,000 of 1,200 rows")
}

func TestStepsToAFile(t *testing.T) {
	inFolderWith(t, nil)
	for name, want := range map[string]string{"key.md": "= **1.5**", "key.TEX": `\textbf{1.5}`, "key.txt": "x = (1 + 2)/2 = 3/2 = 1.5"} {
		expect(t, kstep(t, "steps "+fourPoints+" --start-rows A,B -o "+name).ok(t), "")
		expectIn(t, read(t, name), want)
	}
	kstep(t, "steps iris -o key.pdf").refused(t, exitUsage, ".md, .tex, .html or .txt")
	kstep(t, "steps line --algorithm exact").refused(t, exitUsage, "no steps to work out")
}

func TestTypedPointsInTheCommands(t *testing.T) {
	expect(t, kstep(t, "fit "+fourPoints+" --start-labels 1,1,1,2 --labels -").ok(t), "point,x,y,cluster\nA,1,1,1\nB,2,1,1\nC,4,3,2\nD,5,4,2\n")
	expect(t, kstep(t, "fit -1,2,10 --centers -5;9 --labels -").ok(t), "x,cluster\n-1,1\n2,1\n10,2\n")
	expectIn(t, kstep(t, "fit --centers -5;9 -1,2,10 --json").ok(t), `"command": "kstep fit -1,2,10 --centers=`)
	expect(t, piped(t, kstep(t, "fit iris --start-rows 1,51,101 --json").ok(t), "predict - (5,3.4,1.5,0.2)").ok(t),
		"Sepal.Length,Sepal.Width,Petal.Length,Petal.Width,cluster\n5,3.4,1.5,0.2,1\n")
	expectIn(t, piped(t, "v,first\n1,b\n2,b\n9,a\n", "fit - --start-labels first").ok(t), "sizes 1, 2")

	kstep(t, "fit A(1,1),B(2 -k 2").refused(t, exitFailed, `character 8, "B(2"`)
	kstep(t, "fit points(1).csv -k 2").refused(t, exitFailed, "no file or built-in data")
	kstep(t, "fit 1, 2, 3 -k 2").refused(t, exitUsage, "one pair of quotes")
	kstep(t, "fit 1,2,3 --start-rows 1,2 --start-labels 1,1,2").refused(t, exitUsage, "both give the start")
}
