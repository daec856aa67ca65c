// Package checking holds someone's labels against a run. It says whether they are right and, if not, why.
package checking

import (
	"context"
	"fmt"
	"math"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// Verdict is what the labels are. None depends on how the clusters are numbered.
type Verdict string

// The verdicts.
const (
	Same         Verdict = "same"          // the run's result
	Unfinished   Verdict = "unfinished"    // those of an earlier iteration
	OtherOptimum Verdict = "other-optimum" // a result that the method could reach from another start, or by a tie
	Wrong        Verdict = "wrong"         // none of those
)

// Check is the finding on some labels.
type Check struct {
	method.Answer
	method.Standing // zero unless the method is a method.Checker
	Verdict         Verdict
	// Reached is the iteration whose labels they are, if they are Unfinished.
	Reached int
	// Matching pairs each of the run's clusters with a given one.
	Matching analysis.Matching
	// Own is the given labels, measured as a result.
	Own *engine.Frame
	// Cause is a sentence on other settings under which the labels are right, or "".
	Cause string
}

// New checks the problem's given labels against a run that was made with these settings.
func New(ctx context.Context, problem *analysis.Problem, s settings.Settings, run *engine.Run) (*Check, error) {
	given := problem.Labelling
	if rows := given.Unlabelled; rows != nil {
		const mostListed = 20
		return nil, fmt.Errorf("%s has no label for %s that the run fits: give each a label, or leave them out, "+
			"as with --drop-rows %s", given.From, text.Count(len(rows), "row"),
			settings.FormatRows(problem.InputRows(rows[:min(len(rows), mostListed)])))
	}
	if len(given.Names) > engine.MaxK {
		return nil, fmt.Errorf("%s has %s, too many to pair with the run's: give at most %s",
			given.From, text.Count(len(given.Names), "cluster"), text.Int(engine.MaxK))
	}
	c, err := judge(ctx, problem, s, run)
	if err != nil {
		return nil, err
	}
	config := s.AsGiven().Config()
	config.Labels = c.Given.Labels
	own, err := engine.NewRun(ctx, problem.Data, config)
	if err != nil {
		return nil, err
	}
	if c.Own, err = own.Frame(ctx, 0); err != nil {
		return nil, err
	}
	c.findCause(ctx)
	return c, ctx.Err()
}

func judge(ctx context.Context, problem *analysis.Problem, s settings.Settings, run *engine.Run) (*Check, error) {
	last, err := run.Frame(ctx, math.MaxInt)
	if err != nil {
		return nil, err
	}
	if last.K() > engine.MaxK {
		return nil, fmt.Errorf("the run has %s, too many to pair with the labels: choose settings that give fewer",
			text.Count(last.K(), "cluster"))
	}
	c := &Check{Verdict: Wrong}
	c.Moment, c.Run = method.Moment{Frame: last, Problem: problem, Settings: s}, run
	c.match()
	if checker, ok := methods.Of(s).(method.Checker); ok {
		if c.Standing, err = checker.Check(ctx, c.Answer); err != nil {
			return nil, err
		}
	}
	if len(c.Differing) == 0 {
		c.Verdict = Same
		return c, nil
	}
	if c.Sound && len(c.Given.Names) == last.K() {
		c.Verdict = OtherOptimum
	}
	return c, c.findIteration(ctx)
}

// match reads the labels as the method would write them, and pairs them with the run's.
func (c *Check) match() {
	against := func(given analysis.Labelling) analysis.Matching {
		return analysis.Match(given.Labels, c.Labels, len(given.Names), c.K())
	}
	c.Given = c.Problem.Labelling
	if !c.Settings.Traits().Noise {
		c.Given = c.Given.NoiseAsCluster()
	}
	c.Matching = against(c.Given)
	if other, ok := c.Given.ZeroAsNoise(); ok && c.Settings.Traits().Noise {
		if matching := against(other); matching.Mismatched < c.Matching.Mismatched {
			c.Given, c.Matching = other, matching
		}
	}
	c.Differing = c.Matching.Differing
}

// findIteration looks for the labels among the run's earlier steps, if each of those gives every row a cluster.
func (c *Check) findIteration(ctx context.Context) error {
	first := 0
	if c.Settings.Given(settings.StartLabels) {
		first = 1 // labels that are only the start have not been worked on at all
	}
	for step := first; step < c.Step && c.Settings.Traits().Centers; step++ {
		frame, err := c.Run.Frame(ctx, step)
		if err != nil {
			return err
		}
		if frame.Labels != nil && frame.Centers != nil && sameClusters(c.Given.Labels, frame.Labels) {
			c.Verdict, c.Reached = Unfinished, frame.Iteration
			break
		}
	}
	return nil
}

// sameClusters reports whether two labellings differ only in their numbers.
func sameClusters(a, b []int32) bool {
	inB, inA := map[int32]int32{}, map[int32]int32{}
	for row, label := range a {
		partner, isKnown := inB[label]
		if _, isTaken := inA[b[row]]; isKnown != isTaken || isKnown && partner != b[row] {
			return false
		}
		inB[label], inA[b[row]] = b[row], label
	}
	return true
}
