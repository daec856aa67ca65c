package lesson

import (
	"cmp"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/kstep/kstep/engine"
)

// replyTo returns the answer that a measure gives after these commands, or else the reason why it gives none.
func replyTo(t *testing.T, commands, measure string) string {
	t.Helper()
	lesson, err := Open(t.Context(), written(t, slides(commands+"\nask What?\nanswer "+measure, "")))
	if err != nil {
		return err.Error()
	}
	answer, question := must(lesson.Solve(t.Context(), 0))(t), lesson.Slides[0].Question
	if answer.None == nil {
		return answer.Format(question)
	}
	if guess := (Guess{Number: "0"}); guess.IsRight(question, answer) || lesson.Warning == nil {
		t.Fatalf("%s has no answer, but 0 is right or there is no warning", measure)
	}
	return answer.Format(question) + ": " + lesson.Warning.Cause.Error()
}

// The groups are 0, 1, 5 and 20, 21, 25: each has a sum of squares of 14, and lies 5 in all from its medoid.
// The silhouette is the mean of 1 - a/b, for a/b = 3/22, 2.5/21, 4.5/17, 3/18, 2.5/19 and 4.5/23.
func TestEveryMeasureUnderEveryMethod(t *testing.T) {
	data := filepath.Join(t.TempDir(), "six.csv")
	if err := os.WriteFile(data, []byte("x,class\n0,a\n1,a\n5,b\n20,b\n21,b\n25,b\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	const noStarts, noIterations, noCentroids = "no restarts of its own", "does not go in iterations", "has no centroids"
	usual := map[string]string{
		"centroid 1": "2", "size 1": "3", "within": "28", "changed": "0",
		"misassigned": "1", "silhouette": "0.831", "best-starts": noStarts, "best-k silhouette": "2", "clusters": "2",
		"noise": "0",
	}
	for commands, own := range map[string]map[string]string{
		"method kmeans\nstart-rows 1,4":          {"iterations": "2", "best-starts": "100"},
		"method kmeans\nk 2\nalgorithm exact":    {"iterations": "0"},
		"method pam\nk 2":                        {"centroid 1": "1", "within": "10", "iterations": "4"},
		"method gmm\nstart-rows 1,4\nmax-iter 1": {"iterations": "1"},
		"method hierarchical\nk 2":               {"centroid 1": noCentroids, "iterations": noIterations},
		"method hierarchical\nheight 10":         {"centroid 1": noCentroids, "iterations": noIterations},
		"method dbscan\neps 5\nmin-points 2": {
			"centroid 1": noCentroids, "iterations": noIterations, "best-k silhouette": "no rule chooses k",
		},
	} {
		for _, m := range measures {
			asked := m.name + map[argumentKind]string{aCluster: " 1", aRule: " silhouette"}[m.takes]
			got := replyTo(t, "data "+data+"\ntruth class\nstep end\n"+commands, asked)
			want := cmp.Or(own[asked], usual[asked])
			if isRefusal := strings.Contains(want, " "); got != want && (!isRefusal || !strings.Contains(got, want)) {
				t.Errorf("%q, %s: got %q, want %q", commands, asked, got, want)
			}
		}
	}
}

// This reaches a method as soon as the engine lists it, and the frames in which a run is half made.
func TestAMeasureAtAnyStepGivesAnAnswerOrNamesItsLine(t *testing.T) {
	numeric := regexp.MustCompile(`^[-\d.,() ]+$`)
	for _, method := range engine.Methods() {
		for _, step := range []string{"0", "1", "2", "end"} {
			for _, m := range measures {
				asked := m.name + map[argumentKind]string{aCluster: " 2", aRule: " elbow"}[m.takes]
				got := replyTo(t, "data shoppers\nmethod "+string(method)+"\nstep "+step, asked)
				if !numeric.MatchString(got) && !strings.Contains(got, "line 6: ") {
					t.Errorf("%s at step %s, %s: %s", method, step, asked, got)
				}
			}
		}
	}
}

func TestMeasuresOfNoiseAndOfAHalfMadeRun(t *testing.T) {
	for _, c := range []struct{ commands, measure, want string }{
		{"method dbscan\neps 2\nmin-points 2\nstep end", "noise", "2"},
		{"method dbscan\neps 2\nmin-points 2\nstep end", "size 2", "2"},
		{"method pam\nk 3\nstep 1", "clusters", "1"},
		{"method pam\nk 3\nstep 2", "clusters", "2"},
	} {
		if got := replyTo(t, "data 0, 1, 5, 20, 21, 25\n"+c.commands, c.measure); got != c.want {
			t.Errorf("%q, %s: got %q, want %q", c.commands, c.measure, got, c.want)
		}
	}
}
