package lesson

import (
	"math"
	"slices"
	"strings"
	"testing"
)

// Like format 1, this file must open, with this meaning, in every release.
// The answers about the run with k = 3 are those of R's kmeans(algorithm = "Lloyd") and cluster::silhouette.
func TestFormat2StillOpens(t *testing.T) {
	lesson := must(Open(t.Context(), "../../testdata/lesson-format-2/lesson.md"))(t)
	var got []string
	for i, slide := range lesson.Slides {
		if q := slide.Question; q != nil {
			got = append(got, q.Text+" "+strings.Join(q.Choices, "/")+": "+must(lesson.Solve(t.Context(), i))(t).Format(q))
		}
	}
	want := []string{
		"Who published these flowers? Gosset/Fisher/Pearson: Fisher",
		"How many are there? : 150",
		"Where will centroid 1 end? : (1.46, 0.246)",
		"How many flowers will it hold? : 50",
		"What is the within SS? : 31.41",
		"Is it below 30? yes/no: no",
		"Is it above 30? yes/no: yes",
		"How many flowers are misassigned? : 8",
		"What is the mean silhouette width? : 0.66",
		"How many flowers change cluster in iteration 2? : 6",
		"How many iterations will the run take? : 7",
		"Of 100 starts, how many find the best two clusters? : 100",
		"Which k has the widest silhouette? : 2",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

// The values are from scikit-learn's davies_bouldin_score and n_iter_.
func TestAnswersAreThoseOfScikitLearn(t *testing.T) {
	for answer, slide := range map[string]string{
		"best-k db":  "data iris",
		"iterations": "data iris\nlike sklearn\nk 3\nstart-rows 1,2,3\nmax-iter 2\nstep end",
	} {
		lesson := must(Open(t.Context(), written(t, slides("ask How many?\nanswer "+answer, slide))))(t)
		if got := must(lesson.Solve(t.Context(), 0))(t).Format(lesson.Slides[0].Question); got != "2" {
			t.Errorf("%s is %s, want 2", answer, got)
		}
	}
}

// slides makes a lesson of one kstep block to a slide. The first block's lines are numbered from 2.
func slides(blocks ...string) string {
	return "```kstep\n" + strings.Join(blocks, "\n```\n---\n```kstep\n") + "\n```\nText.\n"
}

func TestAMistakeInAQuestionIsReportedWithItsLine(t *testing.T) {
	asking := slides("ask Why?\nanswer 1", "")
	for _, c := range []struct{ source, want string }{
		{slides("ask\nanswer 1", ""), "line 2: ask needs the question"},
		{slides("ask Why?", ""), "line 2: this question has no answer"},
		{slides("ask Why?\nanswer", ""), `line 3: "" is not an answer`},
		{slides("answer 1", ""), "line 2: this answer has no question"},
		{slides("ask A?\nask B?", ""), "line 3: this slide already asks, in line 2"},
		{slides("ask A?\nanswer 1\nanswer 2", ""), "line 4: this slide already has an answer"},
		{slides("ask Why?\nanswer 1"), "line 2: the last slide cannot ask"},
		{slides("ask Why?\nanwser 1", ""), "line 3: no setting is called \"anwser\": for a question, begin the line with answer"},
		{slides("ask: Why?", ""), "begin the line with ask and a space"},
		{slides("ask Why?\nanswer yes | no", ""), "line 3: put a * before the right choice"},
		{slides("ask Why?\nanswer *yes | *no", ""), "line 3: put a * before the right choice"},
		{slides("ask Why?\nanswer *yes |", ""), "line 3: one of the choices is empty"},
		{slides("ask Why?\nanswer *0|1|2|3|4|5|6|7|8|9", ""), "line 3: there are 10 choices"},
		{slides("ask Why?\nanswer withinss", ""), "or one of centroid N, size N, within,"},
		{slides("ask Why?\nanswer NaN", ""), `line 3: "nan" is not an answer`},
		{slides("ask Why?\nanswer size", ""), "line 3: size needs a cluster's number"},
		{slides("ask Why?\nanswer best-k aic", ""), "line 3: best-k needs a rule"},
		{slides("ask Why?\nanswer within = 3", ""), `line 3: within cannot be followed by "= 3"`},
		{slides("ask Why?\nanswer within <= 3", ""), "line 3: < needs a plain number"},
		{slides("ask Why?\nanswer centroid 1 < 3", ""), "line 3: centroid is a place"},
		{slides("ask Why?\nanswer centroid 1", "data iris"), "line 3: a place needs the same plot"},
		{slides("ask Why?\nanswer centroid 1\npanel elbow", "panel none"), "line 3: a place needs the same plot"},
		{slides("ask Why?\nanswer centroid 5", "step end"), "line 3: on the next slide, which gives the answer, there is no centroid 5"},
		{slides("ask Why?\nanswer size 5", "method hierarchical\nstep end"), "there is no cluster 5, only 4 in all"},
		{slides("ask Why?\nanswer within", "k 2"), "the points have no clusters yet"},
		{slides("ask Why?\nanswer misassigned", "data faithful\nstep end"), "the data has no true groups"},
		{slides("ask Why?\nanswer silhouette", "k 1\nstep end"), "a silhouette needs two clusters"},
		{slides("ask Why?\nanswer best-k gap", ""), "the gap statistic is off"},
		{slides("ask Why?\nanswer best-k hartigan", "k-max 3"), "the rule hartigan chooses no k"},
		{"```kstpe\nk 3\n```\n" + asking, `line 1: this block is named "kstpe": name it kstep`},
		{"~~~ {kstep}\nk 3\n~~~\n" + asking, `line 1: this block is named "{kstep}"`},
		{"```quiz\nask Why?\nanswer 1\n```\n" + asking, `line 1: this block is named "quiz"`},
		{"```\nask Why?\nanswer 1\n```\n" + asking, "line 1: this block has no name"},
	} {
		if _, err := Open(t.Context(), written(t, c.source)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: got %v, want %q", c.source, err, c.want)
		}
	}
}

func TestFormat1KeepsAnyTextAsText(t *testing.T) {
	for _, c := range []struct {
		source string
		warned bool
	}{
		{"ask Why?\nanswer yes | *no", false},
		{"```ask\nWhy?\n```", false},
		{"```steps\nassign, then update\n```", false},
		{"```r\nk = 3\nask <- 1\nanswer = 2\n```", false},
		{"```kstpe\nk 3\n```", true},
		{"```predict\nask Why?\nanswer 1\n```", true},
	} {
		lesson := must(Open(t.Context(), written(t, "---\nformat: 2\n---\n"+c.source)))(t)
		slide := lesson.Slides[0]
		lines := slices.DeleteFunc(strings.Split(c.source, "\n"), func(line string) bool { return strings.HasPrefix(line, "```") })
		kept := slices.Equal(strings.Fields(slide.Text.Text(80)), strings.Fields(strings.Join(lines, " ")))
		if !kept || slide.Question != nil || (lesson.Warning != nil) != c.warned {
			t.Errorf("%q: text %q, question %v, warning %v", c.source, slide.Text.Text(80), slide.Question, lesson.Warning)
		}
	}
}

func TestANumberIsRightToTheDecimalsTyped(t *testing.T) {
	for _, c := range []struct {
		typed  string
		answer float64
		right  bool
	}{
		{"8", 8, true}, {"9", 8, false}, {"0", 0, true}, {"", 0, false}, {"-", 0, false}, {"21,133", 21133.2, true},
		{"0.6", 0.636, true}, {"0.64", 0.636, true}, {"0.60", 0.636, false}, {"1", 0.636, false}, {"-10", -9.96, true},
	} {
		guess := Guess{Number: c.typed}
		if got := guess.IsRight(&Question{Kind: Number}, Answer{Number: c.answer}); got != c.right {
			t.Errorf("%q for %v: got %v", c.typed, c.answer, got)
		}
	}
}

// The widths are those of R's cluster::silhouette.
func TestASilhouetteFollowsTheSlidesDistance(t *testing.T) {
	for distance, want := range map[string]float64{"euclidean": 0.6735325, "manhattan": 0.6916997} {
		lesson := must(Open(t.Context(), written(t, slides("ask How wide?\nanswer silhouette", "data shoppers\nstart-rows 1,8\nstep end\ndistance "+distance))))(t)
		if got := must(lesson.Solve(t.Context(), 0))(t).Number; math.Abs(got-want) > 1e-7 {
			t.Errorf("%s: got %v, want %v", distance, got, want)
		}
	}
}
