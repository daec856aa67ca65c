package settings

import (
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/kstep/kstep/engine"
)

// changed applies ":" commands, separated by " | ".
func changed(t *testing.T, command Command, lines string) Settings {
	t.Helper()
	s := New(command)
	for line := range strings.SplitSeq(lines, " | ") {
		change, err := ParseLine(line)
		if err == nil {
			s, err = s.Change(change.Name, change.Value)
		}
		if err != nil {
			t.Fatalf("%s: %v", line, err)
		}
	}
	return s
}

func TestDefaultsDependOnTheCommandAndOnEachOther(t *testing.T) {
	type run struct {
		init            engine.Init
		algorithm       engine.Algorithm
		starts, maxIter int
		tol             float64
	}
	for _, c := range []struct {
		command Command
		lines   string
		want    run
	}{
		{Explore, "k 3", run{engine.RandomPoints, engine.Lloyd, 1, 300, 0}},
		{Fit, "stop shift", run{engine.GreedyPlusPlus, engine.Lloyd, 10, 300, 1e-6}},
		{Choose, "stop error", run{engine.GreedyPlusPlus, engine.Lloyd, 10, 300, 1e-4}},
		{Fit, "like-r", run{engine.RandomPoints, engine.HartiganWong, 1, 10, 0}},
		{Fit, "like-r | nstart 25 | algorithm Forgy", run{engine.RandomPoints, engine.Lloyd, 25, 10, 0}},
		{Fit, "start-rows 1,2 | stop shift | tol 0", run{engine.GreedyPlusPlus, engine.Lloyd, 1, 300, 0}},
	} {
		s := changed(t, c.command, c.lines)
		if got := (run{s.Init, s.Algorithm, s.Starts, s.MaxIter, s.Tol}); got != c.want {
			t.Errorf("%s: got %v, want %v", c.lines, got, c.want)
		}
	}
}

func TestAChangeDropsWhatItMakesStale(t *testing.T) {
	for lines, want := range map[string]string{
		"step 3 | seed 2":                           "kstep --seed 2",
		"step 3 | overlays +within,-trails":         "kstep --step 3 --overlays regions,changed,within",
		"overlays none | overlays +truth":           "kstep --overlays truth",
		"start-rows 1,2,3,4,5 | seed 2":             "kstep -k 5 --seed 2",
		"centers 1;2 | start-rows 1,2,3":            "kstep --start-rows 1,2,3",
		"centers 1;2 | centers default":             "kstep -k 2",
		"k 9 | nstart 5 | centers 1;2":              "kstep --centers '1;2'",
		"k 9 | scale z | x a | seed 4 | data b.csv": "kstep b.csv --seed 4",
		"init k-means++ | init default":             "kstep",
		"sample 100 | seed 7":                       "kstep --sample 100 --sample-seed 1 --seed 7",
		"seed 7 | sample 100":                       "kstep --sample 100 --seed 7",
		"seed=-3 | :refine | --pca off":             "kstep --seed=-3 --refine --pca=off",
		"data fit":                                  "kstep ./fit",
		"data -x":                                   "kstep ./-x",
		"data it's $(here).csv":                     `kstep 'it'\''s $(here).csv'`,
	} {
		if got := changed(t, Explore, lines).CommandLine(); got != want {
			t.Errorf("%s: got %s, want %s", lines, got, want)
		}
	}
}

func TestBadValuesNameTheRemedy(t *testing.T) {
	for line, want := range map[string]string{
		"k 0": "at least 1", "k 1001": "at most 1000", "k 2.5": "whole number", "seed 2147483648": "at most 2147483647", "k": "needs a value",
		"tol NaN": "not a number", "tol 0x1p4": "not a number", "tol -1": "negative", "centers 1,2;3": "centre 2 has 1 values", "centers 1;Inf": "not a number",
		"start-rows 0": "count from 1", "columns a,,b": "extra comma", "empty ignore": "relocate, drop, stop", "refine maybe": "neither on nor off",
		"step 1.25": "not a step", "step -1": "not a step", "zoom 1,1,0,2": "left below right", "inspect c0": "centroid (c2)", "overlays spokes": "regions, trails",
		"versus seed": "needs a value", "versus data=iris": "share the data", "versus columns=a b": "quotes around",
	} {
		change, _ := ParseLine(line)
		before := New(Explore)
		after, err := before.Change(change.Name, change.Value)
		if err == nil || !strings.Contains(err.Error(), want) || !reflect.DeepEqual(after, before) {
			t.Errorf("%s: got %v, want %q and no change", line, err, want)
		}
	}
}

func TestListsSurviveBeingSpelled(t *testing.T) {
	names := []string{"plain", `with, comma`, `a "quote"`, `"`}
	centers := [][]float64{{0.1 + 0.2, -1e-300}, {math.MaxFloat64, 1700000000.5}}
	s := changed(t, Fit, "columns "+FormatColumns(names)+" | centers "+FormatCenters(centers))
	if !reflect.DeepEqual(s.Select.Columns, names) || !reflect.DeepEqual(s.Centers, centers) || s.K != 2 {
		t.Errorf("got %q and %v", s.Select.Columns, s.Centers)
	}
}

func TestEveryStepOfEveryAlgorithmHasAName(t *testing.T) {
	data, err := engine.NewData([][]float64{{1, 2, 4, 8, 16}})
	if err != nil {
		t.Fatal(err)
	}
	for _, algorithm := range []engine.Algorithm{engine.Lloyd, engine.MacQueen, engine.HartiganWong} {
		run, err := engine.NewRun(t.Context(), data, engine.Config{K: 3, Init: engine.KMeansPlusPlus, Algorithm: algorithm})
		if err != nil {
			t.Fatal(err)
		}
		for index := -3; index < 12; index++ {
			if name := FormatStep(run, index); changed(t, Explore, "step "+name).Step.In(run) != index {
				t.Errorf("%s: step %d is called %s, which is another", algorithm, index, name)
			}
		}
	}
}

func TestChangingTheRivalLeavesThePinnedRun(t *testing.T) {
	for _, c := range []struct{ pinned, change, compared string }{
		{"k 3", "k 4", "kstep -k 4 --seed 2"},
		{"k 3", "seed 1", "kstep -k 3"},
		{"k 3 | versus k=3", "scale z", "kstep --scale z -k 3"},
		{"scale z | columns a,b", "columns default", "kstep --scale z --seed 2"},
		{"versus k=3", `columns it's, "a, b",c d`, `kstep --columns '"it'\''s","a, b","c d"' -k 3`},
		{"versus columns='a b,c' k=3", "truth my class", `kstep --columns '"a b",c' --truth 'my class' -k 3`},
		{"centers 1;2 | versus scale=z", "columns 2", "kstep --columns 2 --scale z -k 2"},
		{"start-rows 1,2", "algorithm macqueen", "kstep -k 2 --seed 2 --algorithm macqueen"},
		{"seed 5 | nstart 9", "centers 1, 2; 3, 4", "kstep --centers '1,2;3,4' --seed 5"},
		{"start-rows 1,2 | versus start-rows=3,4", "like-r", "kstep --like r --start-rows 3,4"},
		{"start-rows 1,2 | versus algorithm=macqueen", "init farthest", "kstep -k 2 --init farthest --algorithm macqueen"},
	} {
		pinned := changed(t, Explore, c.pinned)
		change, _ := ParseLine(c.change)
		both, err := pinned.ChangeCompared(change.Name, change.Value)
		if got := both.Rival().CommandLine(); err != nil || got != c.compared || !both.Same(pinned, StageRun) {
			t.Errorf("%s, then %s: the compared is %s (%v), want %s", c.pinned, c.change, got, err, c.compared)
		}
	}
}

func TestSameRunForSpellsOutTheOtherCommandsDefaults(t *testing.T) {
	if got := changed(t, Explore, "data iris | k 3 | step 2").SameRunFor(Fit).CommandLine(); got != "kstep fit iris -k 3 --init random-points --nstart 1" {
		t.Error(got)
	}
}
