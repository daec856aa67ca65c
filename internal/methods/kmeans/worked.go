package kmeans

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/worked"
)

type solution struct{ worked.Solution }

func (w solution) narration(frame *engine.Frame) doc.Sentence {
	return Method{}.Narrate(method.Moment{Frame: frame, Problem: w.Problem, Settings: w.Settings})
}

// CheckSteps refuses an algorithm that does not move centroids from a start.
func (Method) CheckSteps(s settings.Settings) error {
	if !s.Traits().Start {
		return fmt.Errorf("the %s algorithm does not move centroids step by step, so there are no steps to work out: choose lloyd", s.Algorithm)
	}
	return nil
}

// iteration is the frames of one iteration so far, or of a set-up or a last assignment, after the frame before them.
type iteration []*engine.Frame

// Before is the frame that the iteration began from.
func (it iteration) Before() *engine.Frame { return it[0] }

// Last is the frame that it has reached.
func (it iteration) Last() *engine.Frame { return it[len(it)-1] }

// Assigned is the frame in which the points have their new clusters: before any remedy for an empty one.
func (it iteration) Assigned() *engine.Frame {
	if it.isSequential() {
		return it.Last()
	}
	return it[1]
}

// isSequential reports whether the centroids move with each point that changes cluster.
func (it iteration) isSequential() bool {
	return it[1].Phase == engine.PhaseFirstHalf || it[1].Phase == engine.PhaseOptimalTransfer
}

// iterationTo returns the iteration that a frame after the start belongs to, as far as that frame.
func (w solution) iterationTo(ctx context.Context, last *engine.Frame) (iteration, error) {
	before := last.Step - 1
	for before > 0 && w.Run.IterationOf(before) == w.Run.IterationOf(last.Step) {
		before--
	}
	var frames iteration
	for step := before; step < last.Step; step++ {
		frame, err := w.Run.Frame(ctx, step)
		if err != nil {
			return nil, err
		}
		frames = append(frames, frame)
	}
	return append(frames, last), nil
}

// eachIteration visits the run's iterations in order.
func (w solution) eachIteration(ctx context.Context, visit func(iteration)) error {
	var frames iteration
	for frame, err := range w.Frames(ctx) {
		if err != nil {
			return err
		}
		frames = append(frames, frame)
		if step := frame.Step; step > 0 && (frame.End != engine.Running || w.Run.IterationOf(step+1) != w.Run.IterationOf(step)) {
			visit(frames)
			frames = iteration{frame}
		}
	}
	return nil
}

// WorkStep returns the work of a frame's iteration, as far as that frame.
func (Method) WorkStep(ctx context.Context, shared worked.Solution, frame *engine.Frame) (worked.Section, error) {
	w := solution{shared}
	if frame.Step <= 0 {
		section := worked.Section{Title: title(frame), Given: w.pointTable(frame), Found: w.startingCenters(frame)}
		if frame.Step == 0 && frame.End == engine.Running {
			section.Next = "the distances"
		}
		return section, nil
	}
	frames, err := w.iterationTo(ctx, frame)
	if err != nil {
		return worked.Section{}, err
	}
	return w.section(frames), nil
}

// WorkRun returns the start, every iteration and the result.
func (Method) WorkRun(ctx context.Context, shared worked.Solution) ([]worked.Section, error) {
	w := solution{shared}
	start, err := w.Run.Frame(ctx, 0)
	if err != nil {
		return nil, err
	}
	legend := doc.Legend(" A * marks the nearest centroid.", " The distance to the nearest centroid is in bold.")
	sections, last := []worked.Section{{Title: "Start", Given: w.rules(start), Found: w.startingCenters(start), Legend: legend}}, start
	err = w.eachIteration(ctx, func(frames iteration) {
		section := w.section(frames)
		last = frames.Last()
		if !frames.isSequential() {
			section.Given = append(section.Given, w.assignedCost(frames.Assigned()))
		}
		if last.End == engine.Running {
			section.Found = append(section.Found, w.cost(last))
		}
		sections = append(sections, section)
	})
	return append(sections, w.result(last)), err
}

func (w solution) cost(frame *engine.Frame) doc.Paragraph {
	if w.Settings.Traits().LeastSquares {
		return doc.Say("Within SS, the sum of squared distances to the new centroids, is %s.", text.Digits(frame.Cost, 5))
	}
	return doc.Say("The cost, the sum of all distances to the new centroids, is %s.", text.Digits(frame.Cost, 5))
}

func (w solution) assignedCost(frame *engine.Frame) doc.Paragraph {
	terms := "distances"
	if w.Settings.Traits().LeastSquares {
		terms = "squared distances"
	}
	return doc.Say("The cost at this assignment, the sum of %s to these centroids, is %s.",
		terms, text.Digits(frame.Cost, 5))
}

func (w solution) rules(start *engine.Frame) doc.Document {
	rules := fmt.Sprintf("Distances are %s, and each centroid moves to the %s of its cluster.", w.DistanceName(), w.Settings.Update)
	origin := narrator{method.Moment{Frame: start, Problem: w.Problem, Settings: w.Settings}}.origin()
	if start.End != engine.Running {
		origin = w.narration(start).Body
	}
	return doc.Document{doc.Say("%s%s %s", rules, w.Units(), origin)}
}

func (w solution) section(it iteration) worked.Section {
	before, last := it.Before(), it.Last()
	section := worked.Section{Title: title(last), Given: w.distanceTable(it)}
	if before.Step == 0 {
		section.Given = append(section.Given, w.example(before.Centers))
	}
	say := func(frame *engine.Frame) {
		section.Found = append(section.Found, doc.Say("%s", w.narration(frame)))
	}
	if it.isSequential() {
		section.Given = append(section.Given, doc.Say("These are to the centroids as the iteration begins. They move with every point that changes cluster, "+
			"so a point need not end with its nearest here."))
	}
	for _, frame := range it[1:] {
		if frame.End == engine.Running && (it.isSequential() || (frame == last && len(frame.Empties) > 0)) {
			say(frame)
		}
	}
	stays := slices.Equal(before.Labels, last.Labels) && slices.EqualFunc(before.Centers, last.Centers, slices.Equal)
	updated := last.Phase != engine.PhaseAssign && last.Phase != engine.PhaseLastAssign
	section.Found = append(section.Found, w.clusters(last, updated && !stays)...)
	if updated && stays {
		section.Found = append(section.Found, doc.Say("The clusters are as they were, so the centroids stay."))
	}
	return section
}

// clusters names each cluster's members, with or without the arithmetic of its centre.
func (w solution) clusters(frame *engine.Frame, withCenters bool) doc.Document {
	var blocks doc.Document
	for cluster, members := range worked.Members(frame.Labels, len(frame.Centers)) {
		block := w.Cluster(cluster, members)
		switch {
		case withCenters && len(members) == 0:
			block.Details = []doc.Line{{doc.Plain("stays at "), doc.Result(w.Position(frame.Centers[cluster]))}}
		case withCenters:
			block.Details = workCenter(w.Arithmetic, members, frame.Centers[cluster])
		}
		blocks = append(blocks, block)
	}
	return blocks
}

func (w solution) startingCenters(frame *engine.Frame) doc.Document {
	if frame.Labels != nil && len(frame.Empties) == 0 {
		return w.clusters(frame, true)
	}
	var blocks doc.Document
	for cluster, center := range frame.Centers {
		line := doc.Line{doc.Plain("Centroid "), doc.Number(cluster), doc.Plain(" = "), doc.Result(w.Position(center))}
		if cluster < len(frame.StartRows) {
			line = append(line, doc.Plain(", at %s", w.Problem.CallRows(frame.StartRows[cluster])))
		}
		blocks = append(blocks, doc.Paragraph{Line: line})
	}
	return blocks
}

func (w solution) result(last *engine.Frame) worked.Section {
	section := worked.Section{Title: "Result", Given: doc.Document{doc.Say("%s", w.narration(last))}}
	own, members := w.Problem.OwnUnits(last.Centers), worked.Members(last.Labels, len(last.Centers))
	for cluster, center := range last.Centers {
		line := doc.Line{doc.Plain("centroid "), doc.Result(w.Position(center))}
		if w.Problem.IsScaled() && !w.Problem.Preparation.Space.KeepsShapeAlone() {
			var values []string
			for _, value := range own[cluster][:min(len(own[cluster]), worked.MostColumns)] {
				values = append(values, worked.Figure(value, 6))
			}
			units := "in"
			if w.Problem.Reshapes() {
				units = "carried back to"
			}
			line = append(line, doc.Plain(", or (%s) %s the data's own units", strings.Join(values, ", "), units))
		}
		section.Found.Add(doc.Paragraph{Line: w.Cluster(cluster, members[cluster]).Line, Details: []doc.Line{line}})
	}
	return section
}
