// Package advice notices what spoils a clustering, and says which settings would mend it. It changes nothing.
package advice

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/prepare"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// fewestRows is the size below which a table is an exercise, and its shape no evidence.
const fewestRows = 30

// The kinds of fault, besides [note.Dominance].
const (
	Codes            note.Kind = "codes"              // category codes are fitted as amounts
	Gaps             note.Kind = "gaps"               // many rows are lost to missing values
	Skew             note.Kind = "skew"               // a column has a long tail
	Outliers         note.Kind = "outliers"           // a few rows lie far out
	TinyClusters     note.Kind = "tiny-clusters"      // a cluster has only a row or two
	SamplesInColumns note.Kind = "samples-in-columns" // the file seems to have an item in each column
	OtherDistance    note.Kind = "other-distance"     // the data is of a kind that has a distance of its own
	RareValue        note.Kind = "rare-value"         // a cluster is the rows with one rare value, and no more
)

// Note is a fault with its remedy.
type Note struct {
	Kind   note.Kind
	Text   string // the fault, and the flag that mends it
	Fault  string // in a few words
	Action string // what the remedy does, in two or three words
	Done   string // what it has done, as a clause
	Remedy []settings.Assignment
}

// OnData returns the notes on a prepared table, in the order in which they are best mended. It leaves out those whose
// remedy did harm when it was tried on a sample, with the k of the settings.
func OnData(problem *analysis.Problem, s settings.Settings) []Note {
	if problem.IsGiven() || problem.SeemsDistances() { // whose gaps are its other half
		return nil
	}
	trial, layout := newTrial(problem, s), samplesInColumns(problem, s)
	switch problem.Preparation.Space.Distance {
	case "":
	case engine.Gower: // the other remedies are for straight lines between plain numbers
		return slices.Concat(layout, nearlyEmpty(problem, s))
	case engine.Geo:
		return layout
	default:
		return slices.Concat(layout, gaps(problem, trial))
	}
	var first, last []Note
	if layout == nil {
		first, last = otherDistance(problem, s)
	}
	if problem.Data.Rows() < fewestRows {
		return slices.Concat(layout, first, gaps(problem, trial), dominance(problem, s, trial), last)
	}
	sample := shapeSample(problem)
	logs, logged := skew(problem, sample, trial)
	return slices.Concat(layout, first, codes(problem, s, sample, trial), gaps(problem, trial),
		dominance(problem, s, trial), logs, outliers(problem, s, logged, trial), last)
}

// WithClusters adds the notes on a finished run to those on its data.
func WithClusters(notes []Note, problem *analysis.Problem, s settings.Settings, labels []int32, sizes []int) []Note {
	if problem.Data.Rows() < fewestRows || problem.Preparation.Space.Distance != "" {
		return notes
	}
	for _, note := range slices.Concat(tinyClusters(problem, s, labels, sizes), rareValue(problem, s, labels, sizes)) {
		same := func(other Note) bool { return slices.Equal(other.Remedy, note.Remedy) }
		notes = append(slices.DeleteFunc(slices.Clone(notes), same), note)
	}
	return notes
}

// Others returns the sentences of the matrix's notes, but for those that one of these notes restates.
func Others(problem *analysis.Problem, notes []Note) []string {
	others := problem.Matrix.Notes.Without(func(other note.Note) bool {
		return slices.ContainsFunc(notes, func(n Note) bool { return n.Kind == other.Kind })
	})
	wide, ok := others.Find(note.Dominance)
	sentences := others.Without(func(other note.Note) bool { return other.Kind == note.Dominance }).Sentences()
	if ok && !problem.SeemsDistances() { // the matrix's own note would advise the scaling that failed its trial
		sentences = append(sentences, deciding(wide)+"; in a trial, --scale did not make them much clearer.")
	}
	return sentences
}

// Sentences returns the text of each note.
func Sentences(notes []Note) (sentences []string) {
	for _, n := range notes {
		sentences = append(sentences, n.Text)
	}
	return sentences
}

// Texts returns the matrix's notes and then these, each once.
func Texts(problem *analysis.Problem, notes []Note) []string {
	return append(Others(problem, notes), Sentences(notes)...)
}

// flag spells a remedy as it is typed in a shell.
func flag(remedy []settings.Assignment) string {
	return text.Printable(strings.Join(text.Each(remedy, func(a settings.Assignment) string {
		return fmt.Sprintf("--%s %s", a.Name, text.ShellQuote(a.Value))
	}), " "))
}

func setting(name settings.Name, value string) []settings.Assignment {
	return []settings.Assignment{{Name: name, Value: value}}
}

func gaps(problem *analysis.Problem, trial *trial) []Note {
	const fewestLost, leastPercent, mostMisplaced = 3, 3, 0.025
	rows := problem.Table.Rows() - len(problem.Preparation.Dropped())
	lost := rows - problem.Data.Rows()
	if lost < fewestLost || 100*lost < leastPercent*rows || problem.Table.Image() != nil { // a transparent pixel is no gap to fill
		return nil
	}
	if trial.misplaced() > mostMisplaced*float64(rows) {
		return nil
	}
	remedy := setting(settings.Missing, string(prepare.MissingMedian))
	return []Note{{
		Kind:  Gaps,
		Text:  fmt.Sprintf("Gaps leave %s of the rows without a cluster; %s fills them, and keeps every row.", text.Percent(float64(lost)/float64(rows)), flag(remedy)),
		Fault: text.Int(lost) + " rows are lost to gaps", Action: "fill gaps", Done: "each gap is filled with its column's median", Remedy: remedy,
	}}
}
