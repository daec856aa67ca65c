package advice

import (
	"fmt"
	"slices"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/prepare"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

func dominance(problem *analysis.Problem, s settings.Settings, trial *trial) []Note {
	found, ok := problem.Matrix.Notes.Find(note.Dominance)
	if !ok {
		return nil
	}
	n := Note{
		Kind: found.Kind, Text: found.Text, Fault: "the widest columns decide", Action: "scale",
		Done:   "every column is scaled to z-scores, so that all count alike",
		Remedy: setting(settings.Scale, string(datasets.ScaleZ)),
	}
	if s.UnitsDecideOnlyStart() {
		n.Fault = "the widest columns decide the start"
		n.Text = deciding(found) + " of the k-means start, though EM itself heeds no units; " +
			"--scale z gives each column an equal say there."
	}
	var lopsided []int
	if !s.Select.ScaleFlags { // or else the indicators would be scaled as well
		lopsided = lopsidedColumns(problem)
		if lopsided != nil || slices.Contains(problem.Matrix.Flags, true) {
			n.Done = "every measurement is scaled to z-scores, so that they count alike"
		}
	}
	scale := func(r *recipe) { r.Scale, r.Encode = datasets.ScaleZ, positions(lopsided...) }
	// Clusters that flags decide never count as clear, so there the scaling has to show that it helps.
	byFlags := !slices.ContainsFunc(problem.Preparation.Columns, func(c prepare.Column) bool {
		return !c.Flag && slices.Contains(found.Columns, c.Name)
	})
	if trial.harms(scale) || (byFlags && trial.before() != nil && !trial.helps(scale)) {
		return nil
	}
	if lopsided != nil {
		names := namesOf(problem, lopsided)
		n.Remedy = append(n.Remedy, encoding(problem, s, names)...)
		n.Text = fmt.Sprintf("%s; %s gives each measurement an equal say.", deciding(found), flag(n.Remedy)) +
			fmt.Sprintf(" Unless encoded, a rare value in %s would be scaled far out.", text.QuotedList(names))
		n.Done += ", with " + text.QuotedList(names) + " as 0 and 1"
	}
	return []Note{n}
}

// deciding says what a note of the kind [note.Dominance] has found.
func deciding(wide note.Note) string {
	verb := text.Plural(len(wide.Columns), "decides", "decide")
	return columnsCalled(wide.Columns) + " all but " + verb + " the clusters"
}

// lopsidedColumns returns the columns that have two values other than 0 and 1, of which one is rare. They are flags
// in all but their coding, and z-scores would make a cluster of the rare value.
func lopsidedColumns(problem *analysis.Problem) (lopsided []int) {
	sample := shapeSample(problem)
	for j, c := range problem.Preparation.Columns {
		if c.Flag || c.IsIndicator() || c.Log {
			continue
		}
		values := sample.values(j)
		low, high, rows := slices.Min(values), slices.Max(values), len(values)
		lows := len(slices.DeleteFunc(values, func(value float64) bool { return value != low }))
		isRare := low < high && float64(min(lows, rows-lows)) <= rareShare*float64(rows)
		if isRare && sample.everyValue(j, func(value float64) bool { return value == low || value == high }) {
			lopsided = append(lopsided, j)
		}
	}
	return lopsided
}
