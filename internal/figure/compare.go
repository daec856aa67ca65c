package figure

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/worked"
	"github.com/kstep/kstep/plot"
)

// Compared is two runs at one step. The explorer's panel and the figure both draw it.
type Compared struct {
	A, B           Side
	FrameA, FrameB *engine.Frame
	// Matching is nil until both frames have clusters to match.
	Matching *analysis.RunMatching
}

// Slots returns the number and colour under which each of B's clusters is shown.
func (c Compared) Slots() []int {
	slots := worked.UpTo(c.FrameB.K())
	if c.A.Settings.RawLabels || c.Matching == nil {
		return slots
	}
	spare := c.FrameA.K()
	for cluster, partner := range c.Matching.Match[:len(slots)] {
		slots[cluster] = partner
		if partner < 0 {
			slots[cluster] = spare
			spare++
		}
	}
	return slots
}

// marks is false where two methods find other shapes altogether, which so many marks would hide.
func (c Compared) marks() bool {
	m := c.Matching
	return m != nil && (c.A.Settings.Method == c.B.Settings.Method || m.Mismatched <= m.Rows/10)
}

// Scene draws one of the runs, with the points on which they disagree marked.
func (c Compared) Scene(isB bool) *plot.Scene {
	own, frame := c.A, c.FrameA
	if isB {
		own, frame = c.B, c.FrameB
		own.Settings = own.Settings.Reset(settings.Names) // they are A's
	}
	drawn := own.scene(frame, own.Settings.WithoutTruth())
	drawn.Changed, drawn.Marked = nil, nil
	if c.marks() {
		drawn.Marked = c.Matching.Differing
		if isB {
			drawn.Marked = c.Matching.DifferingInB
		}
	}
	if own.Plane != c.A.Plane {
		drawn.View = own.Plane.Bare().View // the zoom is in A's units
	}
	if isB && frame.K() > 0 && drawn.Slots == nil {
		drawn.Slots = c.Slots()
	}
	return drawn
}

// criterion is nil unless both runs are of one method that has a score of its own.
func (c Compared) criterion() method.Criterion {
	if criterion, ok := methods.Of(c.A.Settings).(method.Criterion); ok && c.A.Settings.Method == c.B.Settings.Method {
		return criterion
	}
	return nil
}

// Score is the number by which one of the runs is judged.
func (c Compared) Score(s settings.Settings, frame *engine.Frame) (name string, value float64) {
	if criterion := c.criterion(); criterion != nil {
		return criterion.ScoreAt(frame)
	}
	return s.CostName(), frame.Cost
}

// Sentence says how far the matched runs agree, and how to judge them.
// toOwnNumbers ends the remark that B is renumbered.
func (c Compared) Sentence(toOwnNumbers string) string {
	m := c.Matching
	body := fmt.Sprintf("The runs disagree on %s (marked).", text.Count(m.Mismatched, "point"))
	switch {
	case m.Rows == 0:
		return "No row has a value in the columns of both runs, so there is nothing to compare."
	case !c.marks():
		body = fmt.Sprintf("The runs disagree on %s.", text.Count(m.Mismatched, "point"))
	case m.Mismatched == 0 && m.OnlyA+m.OnlyB > 0:
		body = "The runs agree on the " + text.Count(m.Rows, "row") + " that both fit."
	case m.Mismatched == 0:
		body = "Both runs have the very same clusters."
	}
	switched := !slices.Equal(m.Match, worked.UpTo(len(m.Match)))
	switch {
	case !m.ComparableSS:
		body += " Their SS are of other columns or on another scale, so the lower is not the better."
	case c.criterion() != nil:
		name, _ := c.criterion().ScoreAt(c.FrameA)
		body += " The lower " + name + " is the better."
	case !m.ComparableCost && (!c.A.Settings.Traits().Cost || !c.B.Settings.Traits().Cost):
		body += " Within SS is only k-means' own measure, so the lower need not be the better."
	case !m.ComparableCost:
		body += " They lower different costs, so the lower is not the better."
	case switched && c.A.Settings.RawLabels:
		body += " B shows its own numbers, which mean nothing across runs: that is label switching."
	case switched:
		body += " B's clusters are renumbered to match A's" + toOwnNumbers + "."
	}
	return body
}

// Differences names the settings in which one run is unlike the other.
func (s Side) Differences(otherRun Side) string {
	own, other := s.Settings, otherRun.Settings
	var words []string
	if own.Method != other.Method {
		words = append(words, string(own.Method))
	}
	if k := s.Problem.K(own); own.Traits().K && (k != otherRun.Problem.K(other) || !other.Traits().K) {
		words = append(words, fmt.Sprintf("k %d", k))
	}
	for _, setting := range settings.All() {
		switch value := own.Value(setting.Name); {
		case !setting.CanDiffer() || setting.Name == settings.K || setting.Name.ListsColumns() || value == "":
		case value == other.Value(setting.Name) && setting.Applies(other):
		case setting.Name == settings.Method || !setting.Applies(own):
		case !setting.Applies(other) && value == setting.Default(own) && setting.Name != own.Variant().Name:
		case setting.Name == settings.Update && own.Update == own.Distance.Update() && own.Distance != other.Distance:
		case own.HasExplicitStart() && (setting.Name == settings.Seed || setting.Name == settings.Init):
		case setting.Name == settings.Init || setting.Name == settings.Algorithm || setting.Name == settings.Distance:
			words = append(words, value)
		case setting.Name == settings.StartRows:
			words = append(words, "rows "+value)
		case setting.Name == settings.StartLabels:
			words = append(words, "given clusters")
		case setting.Name == settings.Centers:
			words = append(words, "given centres")
		default:
			words = append(words, string(setting.Name)+" "+value)
		}
	}
	switch names := s.Problem.Matrix.Names; {
	case slices.Equal(names, otherRun.Problem.Matrix.Names):
	case len(names) > 2:
		words = append(words, text.Count(len(names), "column"))
	default:
		words = append(words, text.List(names))
	}
	return text.Printable(strings.Join(words, ", "))
}

// frameOfB returns B's frame beside one of A's. A may have no such half-step, and then B must not take it alone.
func (d *Drawer) frameOfB(ctx context.Context, m moment) (*engine.Frame, error) {
	if m.End == engine.Running {
		m.step = d.stepAt(m.Step)
	}
	return d.B.Run.Frame(ctx, m.step.In(d.B.Run))
}

func (d *Drawer) comparison(ctx context.Context, m moment) (f Figure, err error) {
	c := Compared{A: d.Side, B: d.B, FrameA: m.Frame}
	if c.FrameB, err = d.frameOfB(ctx, m); err != nil {
		return f, fmt.Errorf("run B: %w", err)
	}
	sides, frames := []Side{c.A, c.B}, []*engine.Frame{c.FrameA, c.FrameB}
	var matchable []analysis.Clustering
	for i, frame := range frames {
		if frame.Labels != nil && frame.K() <= engine.MaxK {
			matchable = append(matchable, analysis.Clustering{
				Problem: sides[i].Problem, Settings: sides[i].Settings, Labels: frame.Labels, K: frame.K(),
			})
		}
	}
	if len(matchable) == 2 {
		c.Matching = new(analysis.MatchRuns(matchable[0], matchable[1]))
		f.Caption = c.Sentence("")
		if c.Matching.Rows > 0 {
			f.Caption += " " + c.Matching.DescribeARI(3) + "."
		}
	}
	f.Title, f.Key, f.Description = d.Problem.Source.Label()+": two runs", true, "Two plots of the points."
	for i, frame := range frames {
		s, drawn := sides[i].Settings, c.Scene(i == 1)
		drawn.Title = strings.TrimSuffix("AB"[i:i+1]+", "+sides[i].Differences(sides[1-i]), ", ") +
			": " + methods.Of(s).Place(frame).Title
		if name, score := c.Score(s, frame); frame.Within != nil && num.Finite(score) {
			drawn.Title += ", " + name + " " + text.Digits(score, 5)
		}
		f.Scenes, f.Description = append(f.Scenes, drawn), f.Description+" "+drawn.Title+"."
	}
	return f, nil
}
