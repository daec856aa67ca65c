package worked

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/narrate"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

const (
	// mostRows is about as many as anyone clusters by hand. Of more, firstRows are shown.
	mostRows  = 40
	firstRows = 10
)

// Iteration is the frames of one iteration so far, or of a set-up or a last assignment, after the frame before them.
type Iteration []*engine.Frame

// Before is the frame that the iteration began from.
func (it Iteration) Before() *engine.Frame { return it[0] }

// Last is the frame that it has reached.
func (it Iteration) Last() *engine.Frame { return it[len(it)-1] }

// Assigned is the frame in which the points have their new clusters: before any remedy for an empty one.
func (it Iteration) Assigned() *engine.Frame {
	if it.isSequential() {
		return it.Last()
	}
	return it[1]
}

// isSequential reports whether the centroids move with each point that changes cluster.
func (it Iteration) isSequential() bool {
	return it[1].Phase == engine.PhaseFirstHalf || it[1].Phase == engine.PhaseOptimalTransfer
}

// Solution works through a run.
type Solution struct {
	Arithmetic
	run *engine.Run
}

// NewSolution takes a run that was made with these settings.
func NewSolution(problem *analysis.Problem, s settings.Settings, run *engine.Run) Solution {
	return Solution{NewArithmetic(problem, s, mostRows), run}
}

// Check refuses an algorithm of k-means that does not move centroids from a start.
func Check(s settings.Settings) error {
	if s.IsUsualMethod() && !s.Traits().Start {
		return fmt.Errorf("the %s algorithm does not move centroids step by step, so there are no steps to work out: choose lloyd", s.Algorithm)
	}
	return nil
}

// iterationTo returns the iteration that a frame after the start belongs to, as far as that frame.
func (w Solution) iterationTo(ctx context.Context, last *engine.Frame) (Iteration, error) {
	before := last.Step - 1
	for before > 0 && w.run.IterationOf(before) == w.run.IterationOf(last.Step) {
		before--
	}
	var frames Iteration
	for step := before; step < last.Step; step++ {
		frame, err := w.run.Frame(ctx, step)
		if err != nil {
			return nil, err
		}
		frames = append(frames, frame)
	}
	return append(frames, last), nil
}

// EachIteration visits the run's iterations in order.
func (w Solution) EachIteration(ctx context.Context, visit func(Iteration)) error {
	var frames Iteration
	for step := 0; ; step++ {
		frame, err := w.run.Frame(ctx, step)
		if err != nil {
			return err
		}
		frames = append(frames, frame)
		ended := frame.End != engine.Running
		if step > 0 && (ended || w.run.IterationOf(step+1) != w.run.IterationOf(step)) {
			visit(frames)
			frames = Iteration{frame}
		}
		if ended {
			return nil
		}
	}
}

// At returns the work of a frame's iteration, as far as that frame.
func (w Solution) At(ctx context.Context, frame *engine.Frame) (Section, error) {
	if own := w.ownWorking(); own != nil {
		return own.at(ctx, frame)
	}
	if frame.Step <= 0 {
		return Section{Title: narrate.Title(frame), Assign: w.pointTable(frame), Update: w.startingCenters(frame)}, nil
	}
	iteration, err := w.iterationTo(ctx, frame)
	if err != nil {
		return Section{}, err
	}
	return w.section(iteration), nil
}

// Whole returns the start, every iteration and the result.
func (w Solution) Whole(ctx context.Context) ([]Section, error) {
	if own := w.ownWorking(); own != nil {
		return own.whole(ctx)
	}
	start, err := w.run.Frame(ctx, 0)
	if err != nil {
		return nil, err
	}
	sections, last := []Section{{Title: "Start", Assign: w.rules(start), Update: w.startingCenters(start), marksNearest: true}}, start
	err = w.EachIteration(ctx, func(iteration Iteration) {
		section := w.section(iteration)
		last = iteration.Last()
		if last.End == engine.Running {
			section.Update = append(section.Update, w.cost(last))
		}
		sections = append(sections, section)
	})
	return append(sections, w.result(last)), err
}

func (w Solution) cost(frame *engine.Frame) Block {
	if w.settings.Traits().LeastSquares {
		return paragraph("Within SS, the sum of squared distances to the new centroids, is %s.", text.Digits(frame.Cost, 5))
	}
	return paragraph("The cost, the sum of all distances to the new centroids, is %s.", text.Digits(frame.Cost, 5))
}

func (w Solution) rules(start *engine.Frame) []Block {
	rules := fmt.Sprintf("Distances are %s, and each centroid moves to the %s of its cluster.", text.Capital(string(w.settings.Distance)), w.settings.Update)
	if w.problem.IsScaled() {
		rules += " All the numbers are of the columns as they are fitted, not in the data's own units."
	}
	return []Block{paragraph("%s %s", rules, w.narration(start).Body)}
}

func (w Solution) narration(frame *engine.Frame) narrate.Sentence {
	return narrate.Frame(w.problem, w.settings, frame)
}

func (w Solution) section(it Iteration) Section {
	before, last := it.Before(), it.Last()
	section := Section{Title: narrate.Title(last), Assign: w.distanceTable(it)}
	if before.Step == 0 {
		section.Assign = append(section.Assign, w.example(before.Centers))
	}
	say := func(frame *engine.Frame) {
		section.Update = append(section.Update, paragraph("%s", w.narration(frame)))
	}
	if it.isSequential() {
		section.Assign = append(section.Assign, paragraph("These are to the centroids as the iteration begins. They move with every point that changes cluster, "+
			"so a point need not end with its nearest here."))
	}
	for _, frame := range it[1:] {
		if frame.End == engine.Running && (it.isSequential() || (frame == last && len(frame.Empties) > 0)) {
			say(frame)
		}
	}
	stays := slices.Equal(before.Labels, last.Labels) && slices.EqualFunc(before.Centers, last.Centers, slices.Equal)
	updated := last.Phase != engine.PhaseAssign && last.Phase != engine.PhaseLastAssign
	section.Update = append(section.Update, w.clusters(last, updated && !stays)...)
	if updated && stays {
		section.Update = append(section.Update, paragraph("The clusters are as they were, so the centroids stay."))
	}
	return section
}

// clusters names each cluster's members, with or without the arithmetic of its centre.
func (w Solution) clusters(frame *engine.Frame, withCenters bool) []Block {
	var blocks []Block
	for cluster, members := range Members(frame.Labels, len(frame.Centers)) {
		block := Block{Line: Line{plain("Cluster "), badge(cluster), plain(": %s", w.listed(members))}}
		switch {
		case withCenters && len(members) == 0:
			block.Details = []Line{{plain("stays at "), strong(w.Position(frame.Centers[cluster]))}}
		case withCenters:
			block.Details = w.Center(members, frame.Centers[cluster])
		}
		blocks = append(blocks, block)
	}
	return blocks
}

// listed names rows, or where they have no names and only one value each, gives the values, as an exercise would.
func (w Solution) listed(rows []int) string {
	switch {
	case len(rows) == 0:
		return "no points"
	case len(rows) > w.mostTerms:
		return fmt.Sprintf("%s (%s)", w.Names(rows), text.Count(len(rows), "row"))
	case w.problem.HasNames():
		return w.Names(rows)
	case w.problem.Data.Dims() == 1 && !w.problem.IsGiven():
		return "{" + w.terms(rows, ", ", func(row int) string { return w.Position(w.problem.Data.Row(row)) }) + "}"
	}
	return text.Plural(len(rows), "row ", "rows ") + w.Names(rows)
}

func (w Solution) startingCenters(frame *engine.Frame) []Block {
	if frame.Labels != nil && len(frame.Empties) == 0 {
		return w.clusters(frame, true)
	}
	var blocks []Block
	for cluster, center := range frame.Centers {
		line := Line{plain("Centroid "), badge(cluster), plain(" = "), strong(w.Position(center))}
		if cluster < len(frame.StartRows) {
			line = append(line, plain(", at %s", w.problem.CallRows(frame.StartRows[cluster])))
		}
		blocks = append(blocks, Block{Line: line})
	}
	return blocks
}

func (w Solution) result(last *engine.Frame) Section {
	section := Section{Title: "Result", Assign: []Block{paragraph("%s", w.narration(last))}, Update: w.clusters(last, false)}
	own := w.problem.OwnUnits(last.Centers)
	for cluster, center := range last.Centers {
		line := Line{plain("centroid "), strong(w.Position(center))}
		if w.problem.IsScaled() {
			var values []string
			for _, value := range own[cluster][:min(len(own[cluster]), MostColumns)] {
				values = append(values, Figure(value, 6))
			}
			line = append(line, plain(", or (%s) in the data's own units", strings.Join(values, ", ")))
		}
		section.Update[cluster].Details = []Line{line}
	}
	return section
}
