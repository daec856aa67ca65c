// Package exercise sets small problems to be done by hand, reads the answers as people write them, and works out
// the causes of wrong ones. It knows no terminal, and no method: each method puts its own questions, as a [Setter].
package exercise

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/scene"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/worked"
)

// Setter is a method's part in setting a problem.
type Setter interface {
	// Plan fills in the wishes and the settings that were left open, or says why it has no such problems.
	Plan(*rand.Rand, settings.Settings, Wishes) (Plan, error)
	// Draft draws the points of a problem, and any settings that go with them, such as a start.
	Draft(*rand.Rand, Wishes) ([][]float64, []settings.Assignment)
	// Ask puts the questions on a draft that has been run, or returns ErrUnfit.
	Ask(context.Context, *Problem) ([]Question, error)
	// Sheet puts questions that can be given all at once. Stored problems are marked by it, so it has to go on
	// asking the same of them, under the same columns, whatever Ask may come to reject.
	Sheet(context.Context, *Problem) (Sheet, error)
}

// Extender is a Setter that ends with a question on other data than the problem's points.
type Extender interface {
	// AskMore may return ErrUnfit, to be asked again.
	AskMore(context.Context, *rand.Rand) (Question, error)
}

// ErrUnfit rejects a draft: it has a tie or an empty cluster, or is not as wished.
var ErrUnfit = errors.New("the draft is unfit")

// Wishes say how large a problem is to be. A zero leaves the choice to the method.
type Wishes struct {
	Points, K int
	// Steps counts what the method repeats: iterations, the last included, or merges, or swaps.
	Steps int
	// Varied has the number of steps drawn by lot, so that "is this the last?" cannot be answered by rote.
	Varied bool
}

// StepsOr returns the steps that were wished for, or else the usual number, or under Varied that or one of the others.
func (w Wishes) StepsOr(dice *rand.Rand, usual int, others ...int) int {
	if w.Steps == 0 && w.Varied {
		return append(others, usual)[dice.IntN(len(others)+1)]
	}
	return cmp.Or(w.Steps, usual)
}

// Plan is what all the drafts of a problem share.
type Plan struct {
	Wishes
	// Rules are the settings without the points and the start. Given to New, they make another problem of the kind.
	Rules settings.Settings
	// Task names the method and its rules, in a heading of at most 60 characters.
	Task  string
	Traps []Trap
}

// Trap is a mistake that should spoil at least one answer of a topic.
type Trap struct {
	Topic   Topic
	Mistake Mistake
}

// Problem is some named points, the engine's run on them, and the questions about that run.
type Problem struct {
	Plan
	worked.Solution
	Points    [][]float64
	Frames    []*engine.Frame // from step 0 to the end
	Plane     *scene.Plane
	Questions []Question
}

const (
	// Coordinates run from 1 to these, so that the smallest screen has two rows to a unit.
	width, height = 9, 8
	// A search ends after mostDrafts, or once mostFit drafts have met the wishes. A time would not repeat.
	mostDrafts, mostFit = 4000, 150
	// margin is the least by which a decision is won, so that rounding to two decimals cannot change it.
	margin = 0.05
)

// New sets the problem of a seed. It draws drafts until one meets the wishes and tells all the mistakes apart.
// Failing that, it takes the one that met the wishes with the fewest flaws.
func New(ctx context.Context, setter Setter, s settings.Settings, wishes Wishes, seed int64) (*Problem, error) {
	dice := rand.New(rand.NewPCG(uint64(seed), 0))
	plan, err := setter.Plan(dice, s, wishes)
	if err = cmp.Or(err, plan.check()); err != nil {
		return nil, err
	}
	var best *Problem
	fewest := math.MaxInt
	for drafts, fit := 0, 0; drafts < mostDrafts && fit < mostFit && fewest > 0; drafts++ {
		p, err := draft(ctx, setter, dice, plan)
		if errors.Is(err, ErrUnfit) {
			continue
		} else if err != nil {
			return nil, err
		}
		fit++
		if flaws := p.flaws(); flaws < fewest {
			best, fewest = p, flaws
		}
	}
	if best == nil {
		return nil, fmt.Errorf("no problem of %d points was found with those clusters and steps, and no ties: "+
			"ask for fewer steps or clusters, or another number of points", plan.Points)
	}
	return best, best.extend(ctx, setter, dice)
}

func (w Wishes) check() error {
	switch {
	case w.Points < 4 || w.Points > worked.MostPaired:
		return fmt.Errorf("a problem has from 4 to %d points, not %d", worked.MostPaired, w.Points)
	case w.K < 0 || w.K > w.Points/2 || w.Steps < 0:
		return fmt.Errorf("%d points make at most %d clusters, in a positive number of steps", w.Points, w.Points/2)
	}
	return nil
}

func (p *Problem) extend(ctx context.Context, setter Setter, dice *rand.Rand) error {
	extender, ok := setter.(Extender)
	for ok {
		if q, err := extender.AskMore(ctx, dice); !errors.Is(err, ErrUnfit) {
			p.Questions = append(p.Questions, q)
			return err
		}
	}
	return nil
}

func draft(ctx context.Context, setter Setter, dice *rand.Rand, plan Plan) (*Problem, error) {
	points, changes := setter.Draft(dice, plan.Wishes)
	p, err := pose(ctx, plan, points, changes)
	if err != nil {
		return nil, err
	}
	p.Questions, err = setter.Ask(ctx, p)
	return p, err
}

// pose runs the method on some points, under the plan's rules with some changes.
func pose(ctx context.Context, plan Plan, points [][]float64, changes []settings.Assignment) (*Problem, error) {
	typed := make([]string, len(points))
	for row, point := range points {
		typed[row] = fmt.Sprintf("%s(%g,%g)", Name(row), point[0], point[1])
	}
	s := plan.Rules.For(settings.Steps)
	var err error
	data := settings.Assignment{Name: settings.Data, Value: strings.Join(typed, " ")}
	for _, change := range slices.Insert(changes, 0, data) {
		if s, err = s.Set(change.Name, change.Value); err != nil {
			return nil, err
		}
	}
	p := &Problem{Plan: plan, Points: points}
	return p, p.solve(ctx, s)
}

// solve reads the points as the command does, so that the command is sure to give the same run.
func (p *Problem) solve(ctx context.Context, s settings.Settings) error {
	source, err := analysis.Open(s.Data, nil)
	if err != nil {
		return err
	}
	table, err := source.Read(ctx, s.Read, nil)
	if err != nil {
		return err
	}
	data, err := analysis.Prepare(ctx, source, table, s)
	if err != nil {
		return err
	}
	if data.Data.Dims() < 2 { // the points lie on a line, whose constant column was left out
		return ErrUnfit
	}
	run, err := data.NewRun(ctx, s, nil)
	if err != nil {
		return err
	}
	p.Solution = worked.NewSolution(data, s, run)
	for frame, err := range p.Solution.Frames(ctx) {
		if err != nil {
			return err
		}
		p.Frames = append(p.Frames, frame)
	}
	p.Plane, err = scene.NewPlane(ctx, data, s)
	return err
}

// flaws counts the traps that no question sets, the answers that two causes share, and the points that are hidden.
func (p *Problem) flaws() (count int) {
	for _, trap := range p.Traps {
		sets := func(q Question) bool { return q.Topic == trap.Topic && q.sets(trap.Mistake) }
		if !slices.ContainsFunc(p.Questions, sets) {
			count += 3
		}
	}
	for _, q := range p.Questions {
		if !q.TellsApart() {
			count += 2
		}
	}
	if slices.ContainsFunc(p.Questions, func(q Question) bool { return q.Board.hidesPoint() }) {
		count++
	}
	return count
}

// Command is the command that prints the worked solution.
func (p *Problem) Command() string { return p.Settings.CommandLine() }

// Last is the frame at the end of the run.
func (p *Problem) Last() *engine.Frame { return p.Frames[len(p.Frames)-1] }

// Name is the letter that names a point.
func Name(row int) string { return string(rune('A' + row)) }

// Scatter draws places with whole coordinates. No two are next to each other, so each has room for its name.
func Scatter(dice *rand.Rand, count int) (places [][]float64) {
	for tries := 0; len(places) < count; tries++ {
		place := []float64{float64(1 + dice.IntN(width)), float64(1 + dice.IntN(height))}
		isClose := func(other []float64) bool { return engine.Manhattan.Between(place, other) < 2 }
		switch {
		case tries > 50*count: // the grid has no room left
			places, tries = nil, 0
		case !slices.ContainsFunc(places, isClose):
			places = append(places, place)
		}
	}
	return places
}

// IsClear reports whether the least of some values is well below all the others.
func IsClear(values []float64) bool { return len(Least(values)) < 2 }

// Least returns the places of the least of some values, and then of any that rounding might put level with it.
func Least(values []float64) []int {
	places := worked.UpTo(len(values))
	slices.SortStableFunc(places, func(a, b int) int { return cmp.Compare(values[a], values[b]) })
	if far := slices.IndexFunc(places, func(i int) bool { return values[i]-values[places[0]] >= margin }); far > 0 {
		return places[:far]
	}
	return places
}
