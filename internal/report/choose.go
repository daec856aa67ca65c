package report

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/jsondoc"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
)

// Choice helps to choose k, or the setting that a method has in its place.
type Choice interface {
	Report
	// Charts returns its charts for a picture, on the scale of some settings, and in words what they choose.
	Charts(drawn settings.Settings) (title string, charts []plot.Chart, answer string)
}

// Choose measures what the choice rests on. look is that of the charts in the summary, and is asked for only
// when they are drawn. progress is told what is being done, and returns the callback for that, or nil.
func Choose(ctx context.Context, problem *analysis.Problem, s settings.Settings, look func() plot.Look, progress func(doing string) func(done, total int)) (Choice, error) {
	if err := methods.RefusesPanel(s, settings.PanelElbow); err != nil {
		return nil, err
	}
	if tuner, ok := methods.Of(s).(method.Tuner); ok {
		measured, err := tuner.Tune(ctx, problem, s, progress("measuring distances"))
		return tuning{measured, problem, s, look}, err
	}
	swept, err := analysis.NewSweep(ctx, problem, s, nil, progress("trying each k"))
	return sweep{swept, methods.Jury(s), look}, err
}

// tuning reports the chart by which a method without k is tuned.
type tuning struct {
	own      method.Tuning
	problem  *analysis.Problem
	settings settings.Settings
	look     func() plot.Look
}

func (t tuning) title() string {
	return fmt.Sprintf("Choosing %s for %s", methods.Words(t.settings).Tuned, DescribeData(t.problem))
}

func (t tuning) Notes() []string { return append(dataNotes(t.problem, t.settings), t.own.Notes...) }

func (t tuning) WriteJSON(w io.Writer) error {
	return jsondoc.Write(w, jsondoc.Object{
		jsondoc.Field("format", format), jsondoc.Field("method", t.settings.Method), dataJSON(t.problem), t.own.JSON, endJSON(t.Notes(), t.settings),
	})
}

func (t tuning) Summary() doc.Document {
	const height = 20
	return doc.Document{doc.Say("%s", t.title()), doc.Gap{}, chartRow(height, t.look(), t.own.Chart), doc.Gap{}, doc.Say("%s", t.own.Reading)}
}

func (t tuning) Charts(drawn settings.Settings) (title string, charts []plot.Chart, answer string) {
	chart := t.own.Chart
	chart.Log = drawn.LogScale
	if drawn.Figure.HideAnswer {
		chart.Level = 0
	} else {
		chart.Title += " (" + t.own.Values + ")"
	}
	return t.title(), []plot.Chart{chart}, t.own.Reading
}

// chartRow draws charts side by side in a terminal.
func chartRow(height int, look plot.Look, charts ...plot.Chart) doc.Preformatted {
	const between = "  "
	return func(width int) []string {
		theme, lines := plot.NewTheme(look), make([]string, height)
		for _, chart := range charts {
			for i, line := range chart.Draw((width-len(between)*(len(charts)-1))/len(charts), height, theme) {
				lines[i] += line + between
			}
		}
		return text.Each(lines, func(line string) string { return strings.TrimRight(line, " ") })
	}
}
