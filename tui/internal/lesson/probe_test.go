package lesson

import (
	"fmt"
	"strings"
	"testing"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

func must[T any](value T, err error) func(*testing.T) T {
	return func(t *testing.T) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

// probe is a slide's text beside the frame that the slide shows.
type probe struct {
	t        *testing.T
	settings settings.Settings
	problem  *analysis.Problem
	frame    *engine.Frame

	slide         int
	text, checked string
}

func newProbe(t *testing.T, s settings.Settings) *probe {
	source := must(analysis.Open(s.Data, nil))(t)
	problem := must(analysis.Prepare(source, must(source.Read(t.Context(), s.Read, nil))(t), s.Select))(t)
	run := must(engine.NewRun(t.Context(), problem.Data, must(problem.Config(s))(t)))(t)
	return &probe{t: t, settings: s, problem: problem, frame: must(run.Frame(t.Context(), s.Step.In(run)))(t)}
}

// with returns the end of the run with one setting changed.
func (p *probe) with(name settings.Name, value string) *probe {
	return newProbe(p.t, must(must(p.settings.Change(name, value))(p.t).Change(settings.StepName, "end"))(p.t))
}

func (p *probe) says(format string, values ...any) {
	p.t.Helper()
	phrase := fmt.Sprintf(format, values...)
	if p.checked += " " + phrase; !strings.Contains(p.text, phrase) {
		p.t.Errorf("slide %d should say %q, but says %q", p.slide, phrase, p.text)
	}
}

func (p *probe) holds(claim string, isTrue bool) {
	p.t.Helper()
	if !isTrue {
		p.t.Errorf("slide %d: it is not so that %s", p.slide, claim)
	}
}

func (p *probe) rows() int      { return p.problem.Data.Rows() }
func (p *probe) within() string { return text.Number(p.frame.WithinSS) }

func (p *probe) truth() engine.Agreement {
	groups := p.problem.Matrix.Truth
	return engine.Agree(groups.Labels, p.frame.Labels, len(groups.Names), len(p.frame.Centers))
}

func (p *probe) silhouettes() *engine.Silhouettes {
	return must(engine.Silhouette(p.t.Context(), p.problem.Data, p.frame.Labels, len(p.frame.Centers), p.settings.Seed))(p.t)
}

func (p *probe) trueWithinSS() (within float64) {
	groups := p.problem.Matrix.Truth
	for _, column := range p.problem.Matrix.Columns {
		sums, sizes := make([]float64, len(groups.Names)), make([]float64, len(groups.Names))
		for row, group := range groups.Labels {
			sums[group] += column[row]
			sizes[group]++
		}
		for row, group := range groups.Labels {
			deviation := column[row] - sums[group]/sizes[group]
			within += deviation * deviation
		}
	}
	return within
}
