package checking

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/settings"
)

// suspect is some changes to the settings, under which the labels may be right.
type suspect []settings.Assignment

// findCause tries the settings that people most often differ in. Each takes a fit, so large data is spared.
func (c *Check) findCause(ctx context.Context) {
	const mostRows, mostQuickValues = 2000, 100_000
	rows := c.Problem.Data.Rows()
	isSmall := rows*c.Problem.Data.Dims() <= mostQuickValues && (rows <= mostRows || c.Settings.Traits().Quick)
	if !isSmall || c.Verdict == Same || c.Verdict == Unfinished {
		return
	}
	var causes []string
	if start := c.tryStarts(ctx); start != "" {
		causes = []string{start}
	}
	// From no given start, an optimum needs no other rules to explain it.
	if c.Verdict == Wrong && causes == nil || c.Verdict == OtherOptimum && c.Settings.HasExplicitStart() {
		causes = append(c.tryRules(ctx), causes...)
	}
	switch {
	case causes == nil:
	case c.Verdict == OtherOptimum:
		c.Cause = "A possible cause: with " + strings.Join(causes, ", or with ") + " the run ends at these labels. " +
			"That may be chance, since different runs often reach the same optimum."
	default:
		c.Cause = "With " + causes[0] + " the run ends at these very labels."
	}
}

// tryStarts returns the flags of another start from which the run ends at the labels. A near miss becomes the Cause.
func (c *Check) tryStarts(ctx context.Context) string {
	for _, changes := range c.otherStarts() {
		switch other, flags := c.under(ctx, changes); {
		case other == nil:
		case other.Verdict == Same:
			if c.Why == "" { // the method has no test of its own, but has now been seen to end here
				c.Verdict = OtherOptimum
			}
			return flags
		case other.Verdict == Unfinished && c.Verdict == Wrong && c.Cause == "" && len(c.Differing) > 1:
			c.Cause = fmt.Sprintf("With %s they are the labels of iteration %d.", flags, other.Reached)
		}
	}
	return ""
}

// tryRules is like tryStarts, for other rules from the same start. Several may reach an optimum, so it lists a few.
func (c *Check) tryRules(ctx context.Context) (causes []string) {
	const mostCauses = 3
	for _, changes := range c.otherRules() {
		switch other, flags := c.under(ctx, changes); {
		case other == nil:
		case other.Verdict == Same:
			if causes = append(causes, flags); c.Verdict == Wrong || len(causes) == mostCauses {
				return causes
			}
		case other.Verdict == OtherOptimum && c.Verdict == Wrong && c.Cause == "":
			c.Cause = "With " + flags + " they would be a valid result."
		}
	}
	return causes
}

// otherStarts are rows counted from 0, and the starts that the explorer, R and scikit-learn draw from the same seed.
func (c *Check) otherStarts() (suspects []suspect) {
	s := c.Settings
	if s.StartRows != nil {
		var next []int
		for _, typed := range s.StartRows {
			if row, err := strconv.Atoi(typed); err == nil {
				next = append(next, row+1)
			}
		}
		if len(next) == len(s.StartRows) {
			suspects = append(suspects, suspect{{Name: settings.StartRows, Value: settings.FormatRows(next)}})
		}
	}
	if s.HasExplicitStart() || !s.Applies(settings.Init) || s.Like != "" {
		return suspects
	}
	return append(suspects,
		suspect{{Name: settings.Init, Value: string(engine.RandomPoints)}, {Name: settings.Starts, Value: "1"}},
		suspect{{Name: settings.Like, Value: string(engine.LikeR)}},
		suspect{{Name: settings.Like, Value: string(engine.LikeSklearn)}})
}

// otherRules change what counts as a result: the method's own suspects, k, the scale, the distance and the variant.
func (c *Check) otherRules() (suspects []suspect) {
	if !c.Settings.HasExplicitStart() && len(c.Given.Names) != c.K() {
		suspects = append(suspects, suspect{{Name: settings.K, Value: strconv.Itoa(len(c.Given.Names))}})
	}
	varied := []settings.Name{settings.Scale, settings.Distance, c.Settings.Variant().Name}
	for _, setting := range settings.All() {
		if slices.Contains(varied, setting.Name) {
			for _, value := range setting.Choices {
				change := settings.Assignment{Name: setting.Name, Value: value}
				suspects = append(suspects, suspect{change})
				if setting.Name == settings.Distance { // it brings its own centre, but a program often keeps the mean
					suspects = append(suspects, suspect{change, {Name: settings.Update, Value: string(engine.UpdateMean)}})
				}
			}
		}
	}
	for _, change := range c.Suspects {
		suspects = append(suspects, suspect{change})
	}
	return suspects
}

// under judges the labels with other settings, and spells those as flags. It returns nil if they are no others,
// or if the method or the data refuses them.
func (c *Check) under(ctx context.Context, changes suspect) (other *Check, flags string) {
	s, problem := c.Settings, c.Problem
	var err error
	for _, change := range changes {
		if s, err = s.Change(change.Name, change.Value); err != nil {
			return nil, ""
		}
		flags += " " + change.Name.Flag() + " " + change.Value
	}
	// A distance that the method does not take brings in another method, which the flags would not name.
	if s.Method != c.Settings.Method || s.Same(c.Settings, settings.StageRun) || !s.Same(c.Settings, settings.StageTable) {
		return nil, ""
	}
	if !s.Same(c.Settings, settings.StageMatrix) {
		if problem, err = analysis.Prepare(ctx, problem.Source, problem.Table, s); err != nil {
			return nil, ""
		}
		s = s.OfPlaces(problem.Preparation.OnlyPlaces)
	}
	if run, err := problem.NewRun(ctx, s, nil); err == nil && problem.Data.Rows() == c.Problem.Data.Rows() {
		other, _ = judge(ctx, problem, s, run) // a failure leaves it nil
	}
	return other, strings.TrimSpace(flags)
}
