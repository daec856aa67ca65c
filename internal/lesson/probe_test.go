package lesson

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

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
	*state
	t     *testing.T
	frame *engine.Frame

	slide         int
	text, checked string
	answer        string // to the slide's question, until a claim has checked it
}

func newProbe(t *testing.T, s settings.Settings) *probe {
	loaded := must(new(Loader).load(t.Context(), s))(t)
	return &probe{state: loaded, t: t, frame: must(loaded.frame(t.Context()))(t)}
}

func probeSlide(t *testing.T, lesson *Lesson, i int) *probe {
	slide := lesson.Slides[i]
	p := newProbe(t, slide.Settings)
	p.slide, p.text = i+1, withoutDisplays(slide.Text).Text(1000)
	if question := slide.Question; question != nil {
		p.text += " " + question.Text
		p.answer = must(lesson.Solve(t.Context(), i))(t).Format(question)
	}
	p.text = strings.Join(strings.Fields(strings.ReplaceAll(p.text, "*", "")), " ")
	return p
}

// answers holds the answer to the slide's question, on which the next slide's text depends.
func (p *probe) answers(want string) {
	p.t.Helper()
	if p.answer != want {
		p.t.Errorf("slide %d: the answer is %q, want %q", p.slide, p.answer, want)
	}
	p.answer = ""
}

func (p *probe) restarts() analysis.Restarts { return must(p.state.restarts(p.t.Context()))(p.t) }
func (p *probe) choice() *engine.Choice      { return must(p.sweep(p.t.Context()))(p.t) }

// with returns the end of the run with one setting changed.
func (p *probe) with(name settings.Name, value string) *probe {
	return newProbe(p.t, must(must(p.settings.Change(name, value))(p.t).Change(settings.StepName, "end"))(p.t))
}

func (p *probe) says(format string, values ...any) {
	p.t.Helper()
	phrase := fmt.Sprintf(format, values...)
	p.checked += " " + phrase
	if !strings.Contains(p.text, phrase) {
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
	return analysis.MatchTruth(p.problem.Matrix.Truth, p.frame.Labels, p.frame.K()).Agreement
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

// halvesAreNarrowest reports whether the two clusters that split one of an earlier frame's have the lowest mean widths.
func (p *probe) halvesAreNarrowest(before *probe) bool {
	var halves, others []float64
	shared := engine.Agree(before.frame.Labels, p.frame.Labels, len(before.frame.Centers), len(p.frame.Centers)).Table
	for _, counts := range shared {
		for cluster, count := range counts {
			switch mean := stat.Mean(p.silhouettes().Widths[cluster], nil); count {
			case 0:
			case sum(counts):
				others = append(others, mean)
			default:
				halves = append(halves, mean)
			}
		}
	}
	return len(halves) == 2 && slices.Max(halves) < slices.Min(others)
}

func sum(counts []int) (total int) {
	for _, count := range counts {
		total += count
	}
	return total
}
