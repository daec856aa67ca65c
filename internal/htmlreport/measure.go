package htmlreport

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/profile"
	"github.com/kstep/kstep/internal/report"
	"github.com/kstep/kstep/internal/scene"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// measured is a fit with all that the page says of it.
type measured struct {
	report.Fit
	last       *engine.Frame
	plane      *scene.Plane
	components []profile.Component // if the plane is theirs
	columns    []profile.Column
	rules      []profile.Rule
	typical    [][]int32
	silhouette float64
	sweep      analysis.Sweep
}

func measure(ctx context.Context, fit analysis.Fit, run *engine.Run, progress func(done, total int)) (*measured, error) {
	const units = 1000
	half := func(number int) func(done, total int) {
		return func(done, total int) {
			if progress != nil {
				progress(number*units+int(units*float64(done)/float64(max(total, 1))), 2*units)
			}
		}
	}
	last, err := run.Frame(ctx, math.MaxInt)
	if err != nil {
		return nil, err
	}
	m := &measured{Fit: report.Fit{Fit: fit}, last: last}
	if k := m.k(); k == 0 || k > engine.MaxK {
		return nil, fmt.Errorf("the fit has %s, and a report needs from 1 to %s: change --%s, which kstep choose helps to find",
			text.Count(k, "cluster"), text.Int(engine.MaxK), cmp.Or(methods.Words(fit.Settings).Tuned, settings.Method))
	}
	m.Settings = reportSettings(fit)
	if err := m.describe(ctx); err != nil {
		return nil, err
	}
	if err := m.MeasureStability(ctx, half(0)); err != nil {
		return nil, err
	}
	if !m.Settings.Traits().K {
		return m, nil
	}
	swept, err := forSweep(m.Problem)
	if err != nil {
		return nil, err
	}
	m.sweep, err = analysis.NewSweep(ctx, swept, m.sweepSettings(), nil, half(1))
	return m, err
}

// reportSettings returns those with which the report command repeats the run, and nothing that only the explorer shows.
func reportSettings(fit analysis.Fit) settings.Settings {
	s := fit.FitSettings().SameRunFor(settings.Report)
	for _, setting := range settings.All() {
		if setting.Stage == settings.StageView && setting.Commands&settings.Report == 0 {
			s = s.Reset(setting.Name)
		}
	}
	if s.MaxK == settings.New(settings.Report).MaxK {
		s = s.Reset(settings.MaxK) // the command would not show that it was given
	}
	return s
}

func (m *measured) describe(ctx context.Context) (err error) {
	m.plane, err = scene.NewPlane(ctx, m.Problem, m.Settings)
	if err != nil {
		return err
	}
	if m.plane.IsPCA() {
		m.components, err = profile.Components(ctx, m.Problem)
		if err != nil {
			return err
		}
	}
	clustering := methods.Clustering(m.Problem, m.Settings, m.last)
	if err := m.describeColumns(ctx, clustering); err != nil {
		return err
	}
	m.typical, err = clustering.Sorted(ctx, clustering.Typical())
	if err != nil {
		return err
	}
	widths, err := m.Settings.Distance.Silhouette(ctx, m.Problem.Data, m.Result.Labels, m.k(), m.Settings.Seed)
	if err != nil {
		return err
	}
	m.silhouette = widths.Mean
	return nil
}

func (m *measured) describeColumns(ctx context.Context, clustering profile.Clustering) (err error) {
	if m.Problem.IsGiven() {
		m.rules = make([]profile.Rule, m.k())
		return nil
	}
	m.columns, err = clustering.Columns(ctx)
	if err != nil {
		return err
	}
	m.rules, err = clustering.Rules(ctx, m.columns)
	return err
}

// forSweep returns the problem, or if a hundred fits of it would take minutes, a copy whose Data is a sample.
func forSweep(problem *analysis.Problem) (*analysis.Problem, error) {
	const mostRows = 20_000
	if problem.Data.Rows() <= mostRows {
		return problem, nil
	}
	rows := rand.New(rand.NewPCG(1, 1)).Perm(problem.Data.Rows())[:mostRows]
	columns := make([][]float64, problem.Data.Dims())
	for j, column := range problem.Matrix.Columns {
		for _, row := range rows {
			columns[j] = append(columns[j], column[row])
		}
	}
	data, err := engine.NewData(columns)
	sampled := *problem
	sampled.Data = data
	return &sampled, err
}

func (m *measured) sweptAll() bool { return m.sweep.Problem == m.Problem }

// sweepSettings give each k good starts however the fit was begun, and go a little past its k unless that is large.
func (m *measured) sweepSettings() settings.Settings {
	const beyond, farthest = 3, 30
	s := m.Settings.WithoutStart().Reset(settings.K, settings.Refine, settings.Empty).For(settings.Choose)
	s, _ = s.Set(settings.Init, string(engine.GreedyPlusPlus)) // these are valid values
	s, _ = s.Set(settings.Starts, "10")
	if !s.Given(settings.MaxK) {
		s, _ = s.Set(settings.MaxK, strconv.Itoa(min(max(s.MaxK, m.k()+beyond), farthest)))
	}
	return s
}

func (m *measured) k() int { return len(m.Result.Sizes) }

func (m *measured) statistic() profile.Statistic {
	return profile.Statistic(m.Settings.Describe.Medians)
}

// statisticWord is the everyday word for the statistic.
func (m *measured) statisticWord() string {
	if m.statistic() == profile.Medians {
		return "median"
	}
	return "average"
}
