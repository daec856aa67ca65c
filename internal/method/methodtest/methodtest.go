// Package methodtest holds what the tests of the methods share.
package methodtest

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/analysis/analysistest"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/worked"
)

// Solve makes the run of some commands, which stand between bars. The data is csv, unless that is "".
func Solve(t *testing.T, commands, csv string) worked.Solution {
	t.Helper()
	s := settings.New(settings.Steps)
	for command := range strings.SplitSeq(commands, "|") {
		change, err := settings.ParseLine(command)
		analysistest.Must(t, err)
		s, err = s.Set(change.Name, change.Value)
		analysistest.Must(t, err)
	}
	source := analysis.InMemory("table", []byte(csv))
	if csv == "" {
		opened, err := analysis.Open(s.Data, nil)
		analysistest.Must(t, err)
		source = opened
	}
	table, err := source.Read(t.Context(), s.Read, nil)
	analysistest.Must(t, err)
	problem, err := analysis.Prepare(t.Context(), source, table, s)
	analysistest.Must(t, err)
	run, err := problem.NewRun(t.Context(), s, nil)
	analysistest.Must(t, err)
	return worked.NewSolution(problem, s, run)
}

// SaysInOrder checks that a text has some passages in this order, however it is spaced.
func SaysInOrder(t *testing.T, written string, wants ...string) {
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

// Whole works out the run of some commands, as Solve takes them, under the title "a_b".
func Whole(t *testing.T, worker method.Worker, commands, csv string) doc.Document {
	t.Helper()
	sections, err := worker.WorkRun(t.Context(), Solve(t, commands, csv))
	analysistest.Must(t, err)
	return worked.Whole("a_b", sections)
}

// Moment returns the frame at the step that some commands name.
func Moment(t *testing.T, commands, csv string) method.Moment {
	t.Helper()
	w := Solve(t, commands, csv)
	frame, err := w.Run.Frame(t.Context(), w.Settings.Step.In(w.Run))
	analysistest.Must(t, err)
	return method.Moment{Frame: frame, Problem: w.Problem, Settings: w.Settings}
}

// Narrates checks the title and the sentence of the frame that each list of commands names. The data is the values
// 1, 2, 8, 9 and 15, with a gap after the first, so that the rows of the input and of the matrix differ.
func Narrates(t *testing.T, m method.Method, wants map[string]string) {
	t.Helper()
	for commands, want := range wants {
		moment := Moment(t, "id none|step start|"+commands, "name,v\na,1\nb,\nc,2\nd,8\ne,9\nf,15\n")
		SaysInOrder(t, m.Place(moment.Frame).Title+": "+m.Narrate(moment).String(), want)
	}
}

// EachPair runs a subtest for every method with every distance between points.
func EachPair(t *testing.T, test func(t *testing.T, s settings.Settings)) {
	for _, name := range engine.Methods() {
		for _, distance := range engine.AllDistances() {
			if distance == engine.Given {
				continue
			}
			t.Run(string(name)+","+string(distance), func(t *testing.T) {
				s, err := settings.New(settings.Explore).Set(settings.Method, string(name))
				analysistest.Must(t, err)
				s, err = s.Set(settings.Distance, string(distance))
				analysistest.Must(t, err)
				s.Distance = distance // even if the method does not take it
				test(t, s)
			})
		}
	}
}

// DataFor returns small data with true groups that suits the distance of s, and is awkward for it: places around the
// date line, text with gaps, or a row that has no direction.
func DataFor(t *testing.T, s settings.Settings) string {
	if !s.Distance.IsPrepared() {
		return "shoppers"
	}
	csv := map[bool]string{true: "latitude,longitude,class\n", false: "a,b,c,class\n"}[s.Distance == engine.Geo]
	for row := range 24 {
		group, u, v := row%2, int(num.Hash(row)%40), int(num.Hash(row+24)%40)
		switch {
		case s.Distance == engine.Geo:
			csv += fmt.Sprintf("%d.%d,%d.%d,", 30*group-u/8, v, (350+v/2)%359-179, u)
		case s.Distance == engine.Gower:
			csv += fmt.Sprintf("%d,%s,%s,", 60*group+u, []string{"", "1", "2", "5"}[v%4], []string{"red", "blue", ""}[u%3])
		case row == 20:
			csv += "0,0,0,"
		default:
			csv += fmt.Sprintf("%d,%d,%d,", 90*group+u, 90-90*group+v, 40+u-v)
		}
		csv += []string{"one\n", "two\n"}[group]
	}
	path := filepath.Join(t.TempDir(), "data.csv")
	analysistest.Must(t, os.WriteFile(path, []byte(csv), 0o644))
	return path
}

// Refusal is part of the reason why the method of s does not take its distance, or "" if it does.
func Refusal(s settings.Settings) string {
	switch {
	case s.Distance == engine.Gower && !(engine.Config{Method: s.Method}).Traits().Pairs:
		return "takes the means of points"
	case !s.Applies(settings.Distance) && s.Distance != engine.Euclidean:
		return "measures in its own way"
	}
	return ""
}

// slips match what a method's output holds if a word was left out, or a number or a format went wrong.
var slips = regexp.MustCompile(`NaN|%!|called  |<nil>`)

// CheckWords fails if some output has a slip, or speaks of what the method or the distance is not.
func CheckWords(t *testing.T, s settings.Settings, what, output string) {
	t.Helper()
	found := slips.FindString(output)
	if !s.Traits().Centers && !s.Applies(settings.Init) && strings.Contains(output, "centroid") {
		found = "centroid"
	}
	if s.ToCenters() != engine.Euclidean && strings.Contains(output, "Distances are Euclidean") || strings.Contains(output, "as given") {
		found = "another distance"
	}
	if found != "" {
		t.Errorf("%s has %q:\n%s", what, found, output)
	}
}
