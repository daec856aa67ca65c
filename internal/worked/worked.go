// Package worked holds what the methods share when they write a run out as by hand: distances, tables of points
// and lists of rows. The inspector, the steps panel and the answer keys are all built from it.
package worked

import (
	"context"
	"iter"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/settings"
)

// Solution works through a run.
type Solution struct {
	Arithmetic
	Run *engine.Run
}

// NewSolution takes a run that was made with these settings.
func NewSolution(problem *analysis.Problem, s settings.Settings, run *engine.Run) Solution {
	return Solution{NewArithmetic(problem, s, MostRows), run}
}

// Frames yields each frame of the run from step 0 to its end, or stops at an error.
func (w Solution) Frames(ctx context.Context) iter.Seq2[*engine.Frame, error] {
	return func(yield func(*engine.Frame, error) bool) {
		for step := 0; ; step++ {
			frame, err := w.Run.Frame(ctx, step)
			if !yield(frame, err) || err != nil || frame.End != engine.Running {
				return
			}
		}
	}
}

// RowsInJSON is how many rows the lists in the JSON of the steps cover.
func (w Solution) RowsInJSON() int { return min(w.Problem.Data.Rows(), 1000) }

// LabelsInJSON returns the clusters of those rows, counted from 1.
func (w Solution) LabelsInJSON(frame *engine.Frame) (clusters []int32) {
	for _, label := range frame.Labels[:w.RowsInJSON()] {
		clusters = append(clusters, label+1)
	}
	return clusters
}

// Section is a part of a solution under one title: its start, an iteration or its result.
type Section struct {
	Title string
	// Given is what the step has to go by, such as a table of distances, and Found what it makes of that.
	// A wide screen sets them side by side.
	Given, Found doc.Document
	// Legend, in the first section, follows the title of the whole solution.
	Legend doc.Span
	// Next names what the next step will show, if this one has little to show itself.
	Next string
}

// Whole joins sections into one document.
func Whole(title string, sections []Section) doc.Document {
	whole := doc.Document{doc.Join(doc.Words(title), sections[0].Legend)}
	for _, section := range sections {
		whole = slices.Concat(whole, doc.Document{doc.Heading(section.Title)}, section.Given, doc.Document{doc.Gap{}}, section.Found)
	}
	return whole
}
