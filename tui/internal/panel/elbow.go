package panel

import (
	"context"
	"fmt"
	"math"
	"strconv"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/narrate"
	"github.com/kstep/kstep/internal/report"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
	"github.com/kstep/kstep/tui/internal/job"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
	"github.com/kstep/kstep/tui/internal/workspace"
)

// moreK is how far the sweep goes past the current k, and how much further a key takes it.
const moreK = 5

// Elbow shows the rules for choosing k, and loads the fit of the k that is chosen.
type Elbow struct {
	env    *view.Env
	sweep  *job.Memo[sweepKey, engine.Choice]
	result job.Result[engine.Choice]
	asked  settings.Settings

	cursor, followed int // the k under the cursor; the run's k when the cursor last went to it
	table            ui.List
	secondPage       bool
}

type sweepKey struct {
	problem *analysis.Problem
	command string
}

// NewElbow returns the panel for choosing k.
func NewElbow(env *view.Env) *Elbow {
	return &Elbow{env: env, sweep: job.NewMemo[sweepKey, engine.Choice](env.Jobs, "Fitting each k")}
}

// sweepSettings returns the `kstep choose` that goes with a state, reaching past the current k.
func sweepSettings(shown *workspace.Snapshot) settings.Settings {
	s := shown.Settings.Reset(settings.StartRows, settings.Centers, settings.K, settings.ThemeName, settings.ASCII).For(settings.Choose)
	if k := shown.Problem.K(shown.Settings); !s.Given(settings.MaxK) && k >= s.MaxK {
		s, _ = s.Set(settings.MaxK, strconv.Itoa(min((k/moreK+1)*moreK, engine.MaxK))) // within its range
	}
	return s
}

func sweep(ctx context.Context, problem *analysis.Problem, s settings.Settings, to job.Reporter[engine.Choice]) (engine.Choice, error) {
	config, err := problem.Config(s)
	if err != nil {
		return engine.Choice{}, err
	}
	config.Progress = to.Progress
	choice, err := engine.Sweep(ctx, problem.Data, config, engine.SweepOptions{MaxK: s.MaxK, Gap: s.Gap, Update: to.Partial})
	if err != nil {
		return engine.Choice{}, err
	}
	return *choice, nil
}

// Actions implements view.Panel.
func (e *Elbow) Actions() []ui.Action {
	work := e.env.Work
	return []ui.Action{
		ui.Offer("←→", "k", func() { e.cursor++ }, "right", "down"),
		ui.Also(func() { e.cursor-- }, "left", "up"),
		ui.Bind("enter", "load the fit of this k", e.load, "enter", " ").Briefly("load"),
		ui.Bind("tab", "the other charts", func() { e.secondPage = !e.secondPage }, "tab").Briefly("charts"),
		ui.Bind("g", "the gap statistic, on or off", func() {
			e.secondPage = !work.Settings().Gap
			work.Change(settings.Gap, settings.Switch(e.secondPage))
		}, "g").Briefly("gap"),
		ui.Bind("K", "try five more values of k", func() {
			work.Change(settings.MaxK, strconv.Itoa(min(e.asked.MaxK+moreK, engine.MaxK)))
		}, "K").Briefly("more k"),
	}
}

// load spells out the sweep's settings, so that the run, and the command that reproduces it, is the fit that was plotted.
func (e *Elbow) load() {
	rows := e.result.Value.Rows
	if e.cursor < 1 || e.cursor > len(rows) {
		return
	}
	changes := []settings.Assignment{
		{Name: settings.MaxK, Value: e.asked.Value(settings.MaxK)},
		{Name: settings.Init, Value: e.asked.Value(settings.Init)},
		{Name: settings.Starts, Value: e.asked.Value(settings.Starts)},
		{Name: settings.K, Value: strconv.Itoa(e.cursor)},
	}
	if row := rows[e.cursor-1]; row.Retried {
		changes = append(changes, e.env.Work.Shown().Problem.StartAssignment(row.Start), settings.Assignment{Name: settings.Refine, Value: settings.Off})
	}
	e.env.Host.Close()
	e.env.Apply(changes...)
	e.env.Work.Finish()
}

func (e *Elbow) choose(k int) {
	if k == e.cursor {
		e.load()
	}
	e.cursor = k
}

// View implements view.Panel.
func (e *Elbow) View(size ui.Size) ui.Block {
	const lowestChart, tallestChart = 7, 24
	shown := e.env.Work.Shown()
	problem, asked := shown.Problem, sweepSettings(shown)
	e.asked = asked
	e.result = e.sweep.Get(sweepKey{problem, asked.CommandLine()}, func(ctx context.Context, to job.Reporter[engine.Choice]) (engine.Choice, error) {
		return sweep(ctx, problem, asked, to)
	})
	if e.result.Err != nil {
		return e.env.Notice(size, text.Printable(e.result.Err.Error()))
	}
	lastK := asked.MaxK
	if e.result.Done {
		lastK = len(e.result.Value.Rows)
	}
	if k := problem.K(shown.Settings); k != e.followed {
		e.cursor, e.followed = k, k
	}
	e.cursor = min(max(e.cursor, 1), lastK)

	rules := e.rules()
	table, verdicts := e.scores(rules, lastK, size.Width), e.verdicts(size.Width)
	if size.Height-table.Height()-verdicts.Height() < lowestChart {
		table = e.scores(rules[2:3], lastK, size.Width) // Hartigan's index has no chart
	}
	gap := ui.Blank(0, 0)
	if size.Height >= 26 {
		gap = ui.Blank(0, 1)
	}
	below := ui.Stack(gap, table, gap, verdicts)
	room := size.Less(0, below.Height())
	if room.Height < lowestChart-1 {
		room = size
	}
	chartsOf := func(rules ...rule) ui.Block { return e.charts(rules, lastK, room) }
	switch {
	case room.Height >= tallestChart:
		room.Height /= 2
		return ui.Stack(chartsOf(rules[:2]...), chartsOf(rules[3:]...), below)
	case e.secondPage:
		return ui.Stack(chartsOf(rules[3:]...), below)
	}
	return ui.Stack(chartsOf(rules[:2]...), below)
}

// rule is one way of choosing k, with its scores so far.
type rule struct {
	name, title    string
	values, errors []float64
	best           int
}

func (e *Elbow) rules() []rule {
	choice := e.result.Value
	column := func(of func(engine.Score) float64) []float64 {
		values := make([]float64, len(choice.Rows))
		for i, row := range choice.Rows {
			values[i] = of(row)
		}
		return values
	}
	best := choice.Best
	if !e.result.Done {
		best = engine.Best{} // a choice among the first few k would mislead
	}
	rules := []rule{
		{"within SS", "within SS: look for the elbow", column(func(s engine.Score) float64 { return s.WithinSS }), nil, best.Elbow},
		{"CH", "CH: higher is better", column(func(s engine.Score) float64 { return s.CH }), nil, best.CH},
		{"Hartigan", "", column(func(s engine.Score) float64 { return s.Hartigan }), nil, best.Hartigan},
		{"silhouette", "mean silhouette: higher is better", column(func(s engine.Score) float64 { return s.Silhouette }), nil, best.Silhouette},
	}
	if e.asked.Gap {
		rules = append(rules, rule{"gap", "gap ± its standard error", column(func(s engine.Score) float64 { return s.Gap }),
			column(func(s engine.Score) float64 { return s.GapSE }), best.Gap})
	}
	return rules
}

func (e *Elbow) charts(rules []rule, lastK int, size ui.Size) ui.Block {
	const gap = 2
	size.Width = max(size.Width-gap, 0) / 2
	halves := []ui.Block{{}, ui.Blank(gap, 0), e.env.Notice(size, "Press g for the gap statistic, which compares within SS with that of 50 uniform data sets.")}
	for i, r := range rules {
		chart := plot.Chart{Title: r.title, XLabel: "k", First: 1, Last: lastK, Values: r.values, Errors: r.errors, Cursor: e.cursor}
		if r.best > 0 {
			chart.Marks = []int{r.best}
		}
		halves[2*i] = view.Chart(e.env.Style, chart, size, e.choose)
	}
	return ui.Beside(halves...).Fit(size.Height)
}

// scores is the table, with k running across as it does in the charts.
func (e *Elbow) scores(rules []rule, lastK, width int) ui.Block {
	const labelWidth, narrowestCell, widestCell = 10, 6, 12
	style := e.env.Style
	labels := []string{style.Muted.Write("k")}
	for _, r := range rules {
		labels = append(labels, style.Muted.Write(r.name))
	}
	e.table.At = e.cursor - 1
	from, to := e.table.Window(lastK, (width-labelWidth)/narrowestCell)
	columns := []ui.Block{ui.Text(labelWidth, labels...)}
	for k := from + 1; k <= to; k++ {
		cellWidth := min((width-labelWidth)/(to-from), widestCell)
		head := style.Muted.Write(strconv.Itoa(k))
		if k == e.cursor {
			head = style.Inverse.Write(" k=" + strconv.Itoa(k))
		}
		cells := []string{ui.Right(head, cellWidth)}
		for _, r := range rules {
			cell := ""
			if k <= len(r.values) {
				cell = brief(r.values[k-1], cellWidth-1)
			}
			if k == r.best {
				cell = style.Lead.Write(cell)
			}
			cells = append(cells, ui.Right(cell, cellWidth))
		}
		columns = append(columns, ui.Drawn(cellWidth, cells).OnClick(func() { e.choose(k) }))
	}
	return ui.Beside(columns...)
}

// brief writes a number in at most width cells, with as many digits as fit.
func brief(value float64, width int) string {
	for digits := 4; digits > 0; digits-- {
		written := text.Like(max(math.Abs(value), 0.1), digits)(value)
		if size := math.Abs(value); size > 0 && size < 0.01 {
			written = text.Digits(value, digits)
		} else if size < 1 {
			written = text.Like(0.1, min(digits, 3))(value)
		}
		if len(written) <= width {
			return written
		}
		for i, suffix := range []string{"k", "M", "G", "T", "P"} {
			if scaled := value / math.Pow(1000, float64(i+1)); math.Abs(scaled) >= 1 && math.Abs(scaled) < 1000 {
				if written = text.Like(scaled, min(digits, 3))(scaled) + suffix; len(written) <= width {
					return written
				}
			}
		}
	}
	return strconv.FormatFloat(value, 'e', 0, 64)
}

func (e *Elbow) verdicts(width int) ui.Block {
	style := e.env.Style
	var rows [][]string
	for _, verdict := range report.Verdicts(&e.result.Value, e.asked.Gap) {
		row := []string{style.Bold.Write(verdict.Rule), style.Muted.Write("none"), verdict.Why}
		switch {
		case !e.result.Done:
			row[1], row[2] = style.Muted.Write("…"), ""
		case verdict.K > 0:
			row[1] = style.Lead.Write(fmt.Sprintf("k = %d", verdict.K))
		}
		rows = append(rows, row)
	}
	lines := ui.Table(rows, 3, 2)
	for i := range lines {
		lines[i] = trimRight(lines[i])
	}
	return ui.Text(width, lines...)
}

// Sentence implements view.Panel.
func (e *Elbow) Sentence() narrate.Sentence {
	method := fmt.Sprintf("Each k is the best of %s by %s.", text.Count(e.asked.Starts, "start"), e.asked.Init)
	if sample := max(e.result.Value.SilhouetteSample, e.result.Value.GapSample); sample > 0 {
		method += fmt.Sprintf(" Silhouette and gap: a sample of %s rows.", text.Int(sample))
	}
	if e.result.Ready() {
		method = report.Consensus(report.Verdicts(&e.result.Value, e.asked.Gap)) + " " + method
	}
	return narrate.Sentence{Lead: "How many?", Body: method}
}
