package exercise

import (
	"math"
	"testing"
)

func TestAnswersAreReadAsPeopleWriteThem(t *testing.T) {
	p := &Problem{Points: make([][]float64, 5)}
	ask := func(form Form, right Answer, options ...string) Question {
		return Question{Form: form, Options: options, Key: Key{Right: right}}
	}
	merge := ask(AsNames, Pick(0, 2, 3))
	merge.Groups = []int32{0, 1, 0, 2, 3}
	medoids := ask(AsLabels, Answer{Labels: []int32{0, 0, 1, 1, 0}})
	medoids.Size, medoids.Medoids = 2, []int{0, 3}
	for _, c := range []struct {
		Question
		right, wrong, unreadable []string
	}{
		{ask(AsNumber, Values(8.0/3)),
			[]string{"8/3", " 16 / 6", "2 2/3", "2⅔", "2.7", "2,67", "2.66", "2.6667", "≈ 2.67", "(2.67)"},
			[]string{"3", "2.6", "2.68", "2.70", "-8/3", "7/3"},
			[]string{"", "8/0", "two", "2.6.7", "1e9", "NaN", "2 67", "sqrt(-1)"}},
		{ask(AsNumber, Values(math.Sqrt(20))),
			[]string{"sqrt(20)", "SQRT 20", "√20", "2√5", "2*sqrt(5)", "√80/2", "4.47", "4.5", "sqrt(40/2)"},
			[]string{"20", "4", "√21", "4.4"}, []string{"sqrt", "sqrt(20"}},
		{ask(AsCount, Values(3)), []string{"3", "3.0"}, []string{"4"}, []string{"3.4"}},
		{ask(AsPosition, Values(7.0/3, 4.5)),
			[]string{"7/3, 4.5", "(7/3,9/2)", "[2.33 4.5]", "2,33; 4,5", "(2,3, 4,5)", "2,33 4,5", "2 1/3, 4 1/2",
				"2 1/3 4½", "x=7/3, y=4.5"},
			[]string{"2,4", "4.5, 7/3"}, []string{"7/3", "2,3,4", "1, 2, 3", "2,4 2/3"}},
		{ask(AsCluster, Pick(1), "1", "2"), []string{"2", "C2", "cluster 2"}, []string{"1"}, []string{"3", "", "22"}},
		{ask(AsOption, Pick(0), "core", "border"), []string{"c", "Core", "core point"}, []string{"B"},
			[]string{"cor3"}},
		{ask(AsSet, Pick(0, 1, 2, 3)), []string{"A-D", "a to c, d", "A – D", "A-B-C-D"},
			[]string{"A-C"}, []string{"A-Z"}},
		{ask(AsSet, Pick(0, 3)), []string{"D-A"}, []string{"A..D"}, []string{"A-D"}},
		{medoids, []string{"BE; C", "C; B, E", "A: B, E; D: C", "ABE-CD", "A-B-E; C-D"},
			[]string{"B; C, E", "A: C; D: B, E", "BCE", "A-C; D-E"}, []string{"B; C", "ABE; C"}},
		{ask(AsNumber, Values(math.Sqrt2)), []string{"sqrt(2) = 1.41", "√2≈1.4"}, []string{"3/2 = 1.5"},
			[]string{"sqrt(2) = 1.5", "√2 ="}},
		{merge, []string{"a d", "DC", "{A, C} and D", "AC+D"}, []string{"A B", "d,e"},
			[]string{"A", "A C", "A B D", "A F", "1 2"}},
	} {
		for want, typings := range map[string][]string{"right": c.right, "wrong": c.wrong, "unreadable": c.unreadable} {
			for _, typed := range typings {
				verdict, err := p.Judge(c.Question, typed, nil)
				got := map[bool]string{true: "right", false: "wrong"}[verdict.Right]
				if err != nil {
					got = "unreadable"
				}
				if got != want {
					t.Errorf("%q for %s is %s, want %s", typed, c.Write(c.Right), got, want)
				}
			}
		}
	}
}

func TestEveryCauseThatFitsIsGivenAndNoOther(t *testing.T) {
	q := Question{Key: Key{Right: Values(3.6)}}
	q.Slip(Squared, Values(13), "Squared.")
	q.Slip(Manhattan, Values(13), "Manhattan.")
	for typed, want := range map[string]string{
		"13": "Squared. Or: Manhattan.", "12": "", "4": "It may be rounded too far: keep a decimal or two.",
	} {
		if verdict, _ := new(Problem).Judge(q, typed, nil); verdict.Cause() != want {
			t.Errorf("%s has the cause %q, want %q", typed, verdict.Cause(), want)
		}
	}
	if q.TellsApart() {
		t.Error("two causes of one answer are told apart")
	}
}

func TestRoundingComesFirstAndWeakEvidenceIsNotCounted(t *testing.T) {
	p := &Problem{Points: make([][]float64, 6)}
	centroid := Question{Form: AsPosition, Key: Key{Right: Values(8, 16.0/3)}}
	centroid.Slip(Forgotten, Values(8, 5), "Forgotten.")
	centroid.Follow = func(Answers) Key { return Key{Right: Values(7, 4), Slips: centroid.Slips} }
	for _, own := range []Answers{nil, {}} {
		if verdict, _ := p.Judge(centroid, "8, 5", own); verdict.Slips[0].Mistake != Rounded {
			t.Errorf("(8, 5) is put down to %q", verdict.Cause())
		}
	}
	clusters := Question{Form: AsLabels, Key: Key{Right: Answer{Labels: []int32{0, 0, 0, 1, 1, 1}}}}
	clusters.Slip(Manhattan, Answer{Labels: []int32{0, 0, 1, 1, 1, 1}}, "Manhattan.")
	clusters.Slip(Manhattan, Answer{Labels: []int32{0, 0, 1, 0, 1, 1}}, "Manhattan.")
	for typed, want := range map[string]Mistake{"CDEF; AB": "", "ABD; CEF": Manhattan} {
		verdict, _ := p.Judge(clusters, typed, nil)
		if verdict.Mistake() != want || (verdict.Cause() == "Manhattan.") != (want != "") {
			t.Errorf("%s counts as %q, with the cause %q", typed, verdict.Mistake(), verdict.Cause())
		}
	}
}
