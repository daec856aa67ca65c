package search

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/report"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/job"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

// Restarts groups many starts into the optima that they reach, and sets the initialisers side by side.
type Restarts struct {
	env      *view.Env
	restarts *job.Memo[sweepKey, analysis.Restarts]
	refined  *job.Memo[sweepKey, engine.Optimum]
	preview  *job.Memo[previewKey, *engine.Frame]
	scatter  *view.Scatter
	list     ui.List

	asked  settings.Settings
	result job.Result[analysis.Restarts]
	frame  *engine.Frame    // of the chosen optimum; nil until it is ready
	optima []engine.Optimum // the rows of the list; one with no Count is the refined fit
}

type previewKey struct {
	problem *analysis.Problem
	centers *[]float64
}

// NewRestarts returns the restarts panel.
func NewRestarts(env *view.Env) *Restarts {
	return &Restarts{
		env: env, scatter: view.NewScatter(env),
		restarts: job.NewMemo[sweepKey, analysis.Restarts](env.Jobs, "Trying many starts"),
		refined:  job.NewMemo[sweepKey, engine.Optimum](env.Jobs, "Searching beyond the restarts"),
		preview:  job.NewMemo[previewKey, *engine.Frame](env.Jobs, ""),
	}
}

// Actions implements view.Panel.
func (r *Restarts) Actions() []ui.Action {
	return append(r.list.Actions(),
		ui.Bind("enter", "replay a start that reached this optimum", r.replay, "enter", " ").Briefly("replay"),
		ui.Bind("g", "search beyond restarts, as --refine does", r.toggleRefined, "g").BrieflyIf(!r.env.Work.Settings().Refine, "refine").
			Answers("Is there a better optimum still?", "refine: search beyond restarts"),
	)
}

func (r *Restarts) toggleRefined() {
	if !r.asked.Traits().LeastSquares {
		r.env.Tell("No refining.", "That search lowers within SS, so it needs Euclidean distance and means.")
		return
	}
	r.list.At = 0
	r.env.Work.Change(settings.ShowRefined, settings.Switch(!r.env.Work.Settings().ShowRefined))
}

func (r *Restarts) replay() {
	if r.list.At >= len(r.optima) {
		return
	}
	r.env.Host.Close()
	if chosen := r.optima[r.list.At]; chosen.Count > 0 {
		r.env.Apply(settings.Assignment{Name: settings.Refine, Value: settings.Off}, r.env.Work.Shown().Problem.StartAssignment(chosen.Start))
		return
	}
	refined, _ := r.asked.Set(settings.Refine, settings.On) // it is the value of a switch
	r.env.Work.Borrow(refined, settings.Starts, settings.Refine)
	r.env.Work.Finish()
}

// Update implements view.Panel.
func (r *Restarts) Update() {
	shown := r.env.Work.Shown()
	problem, asked := shown.Problem, shown.Problem.RestartsSettings(shown.Settings)
	key := sweepKey{problem, asked.CommandLine()}
	r.asked, r.optima = asked, nil
	r.result = r.restarts.Request(key, func(ctx context.Context, to job.Reporter[analysis.Restarts]) (analysis.Restarts, error) {
		return analysis.NewRestarts(ctx, problem, asked, to.Partial, to.Progress)
	})
	if shown.Settings.ShowRefined || shown.Settings.Refine {
		refined := r.refined.Request(key, func(ctx context.Context, to job.Reporter[engine.Optimum]) (engine.Optimum, error) {
			return refine(ctx, problem, asked, to.Progress)
		})
		if refined.Ready() {
			r.optima = append(r.optima, refined.Value)
		}
	}
	if census := r.result.Value.Census; census != nil {
		r.optima = append(r.optima, census.Optima...)
	}
	r.frame = nil
	if len(r.optima) == 0 {
		return
	}
	r.list.SetLength(len(r.optima))
	centers := r.optima[r.list.At].Centers
	r.frame = r.preview.Request(previewKey{problem, &centers[0]}, func(ctx context.Context, _ job.Reporter[*engine.Frame]) (*engine.Frame, error) {
		return problem.Assign(ctx, asked, centers)
	}).Value
}

func refine(ctx context.Context, problem *analysis.Problem, s settings.Settings, progress func(done, total int)) (engine.Optimum, error) {
	s, _ = s.Set(settings.Refine, settings.On) // a switch takes it
	fit, err := analysis.NewFit(ctx, problem, s, progress)
	if err != nil {
		return engine.Optimum{}, err
	}
	return engine.Optimum{Cost: fit.Result.Cost, Centers: fit.Result.Centers}, nil
}

// View implements view.Panel.
func (r *Restarts) View(size ui.Size) ui.Block {
	const tableWidth, gap, shortestTable = 43, 2, 7
	switch {
	case r.result.Err != nil:
		return r.env.Notice(size, text.Printable(r.result.Err.Error()))
	case len(r.optima) == 0 && r.result.Done:
		return r.env.Notice(size, "Every start met an empty cluster and stopped. Try :empty relocate.")
	case len(r.optima) == 0:
		return r.env.Notice(size, "Trying "+text.Count(r.asked.Starts, "start")+"…")
	}
	left := ui.Size{Width: min(size.Width, max(tableWidth, size.Width*2/5)), Height: size.Height}
	inits := r.initialisers(left.Width)
	likeness := ui.Paragraph(left.Width, r.result.Value.Likeness())
	if size.Height >= inits.Height()+likeness.Height()+shortestTable {
		inits = ui.Stack(likeness, ui.Blank(0, min(likeness.Height(), 1)), inits)
	}
	optima := r.optimaTable(left.Less(0, min(inits.Height()+1, max(size.Height-4, 0))))
	tables := ui.Stack(optima, ui.Blank(0, 1), inits)
	if right := size.Less(left.Width+gap, 0); right.Width >= 16 {
		caption := ui.Text(right.Width, r.caption())
		return ui.Beside(tables, ui.Blank(gap, 0), ui.Stack(caption, r.picture(right.Less(0, 1))))
	}
	return tables
}

func (r *Restarts) caption() string {
	style, differing := r.env.Style, r.result.Value.Differing
	chosen := r.list.At - (len(r.optima) - len(differing)) // the refined fit comes before the census
	if chosen < 1 {
		return style.Bold.Write("The chosen optimum")
	}
	return style.Bold.Write("This optimum") + style.Muted.Write("  "+text.Percent(differing[chosen])+" of rows differ")
}

func (r *Restarts) optimaTable(size ui.Size) ui.Block {
	style := r.env.Style
	from, to := r.list.Window(size.Height - 2)
	best := r.optima[0].Cost
	if r.result.Value.Census != nil {
		best = min(best, r.result.Value.Best) // another initialiser may have done better
	}
	writeCosts := func(costs []float64) []string { return text.Each(costs, text.Like(best, 5)) }
	table := report.OptimaTable(r.optima[from:to], nil, best, r.asked.CostName(), writeCosts).
		Pick(report.OptimumNumber, report.OptimumCost, report.OptimumExcess, report.OptimumStarts, report.OptimumIterations)
	table.Rows[0] = doc.Cells(doc.Muted, "", r.asked.CostName(), "worse", "starts", "iter")
	rows := table.Set(style.Span)
	for i := from; i < to; i++ {
		row := rows[1+i-from]
		row[0] = style.Pointer(i == r.list.At)
		switch {
		case !engine.SameCost(r.optima[i].Cost, best):
			row[2] = "+" + row[2]
		case !r.result.Done:
			row[2] = style.Warning.Write("best?")
		}
	}
	lines := ui.Table(rows, 1, 2)
	for i := from; i < to; i++ {
		line := &lines[1+i-from]
		*line += " " + style.Meter(style.Cluster(0), float64(r.optima[i].Count)/float64(r.asked.Starts), size.Width-ui.Width(*line)-1)
	}
	title := style.Bold.Write("Optima from "+text.Count(r.asked.Starts, "start")) + style.Muted.Write(fmt.Sprintf("  %d of %d", r.list.At+1, len(r.optima)))
	if ended := r.startsEnded(); ended < r.asked.Starts {
		title = style.Bold.Write("Optima so far") + style.Warning.Write(fmt.Sprintf("  %s of %s", text.Int(ended), text.Count(r.asked.Starts, "start")))
	}
	return ui.Stack(ui.Text(size.Width, title, lines[0]), r.list.Clickable(from, ui.Text(size.Width, lines[1:]...), r.replay))
}

func (r *Restarts) initialisers(width int) ui.Block {
	style := r.env.Style
	share := func(starts int) string { return text.WholePercent(float64(starts) / float64(r.asked.Starts)) }
	finished := report.InitTable(r.result.Value.Inits, share).Set(doc.Unstyled)[1:]
	rows := [][]string{style.Muted.Each("initialiser", "exactly", "nearly", "iter", "empty")}
	for _, name := range engine.Inits() {
		row := []string{string(name), "…"}
		if at := slices.IndexFunc(r.result.Value.Inits, func(record analysis.InitSummary) bool { return record.Init == name }); at >= 0 {
			row = finished[at]
		}
		if name == r.asked.Init {
			row = style.Lead.Each(row...)
		}
		rows = append(rows, row)
	}
	lines, _ := ui.SpreadTable(rows, 1, width)
	table := ui.Text(width, lines...).OnPointer(func(p ui.Pointer) {
		if p.Gesture == ui.Press && p.Row > 0 {
			r.env.Work.Change(settings.Init, string(engine.Inits()[p.Row-1]))
		}
	})
	if len(r.result.Value.Inits) == 0 {
		return ui.Stack(ui.Blank(width, 1), table)
	}
	remark := style.Muted.Write("  (nearly: within 1%)")
	if !r.result.Done {
		remark = style.Warning.Write("  the lowest so far")
	}
	return ui.Stack(ui.Text(width, style.Bold.Write("Reaching "+text.Digits(r.result.Value.Best, 6))+remark), table)
}

// startsEnded counts those of the chosen initialiser.
func (r *Restarts) startsEnded() int {
	if census := r.result.Value.Census; census != nil {
		return census.Starts
	}
	return 0
}

func (r *Restarts) picture(size ui.Size) ui.Block {
	shown := r.env.Work.Shown()
	if r.frame == nil {
		return r.scatter.Picture(shown.Plane.Bare(), size)
	}
	return r.scatter.Picture(methods.Scene(shown.Plane, r.frame, shown.Settings.WithoutTruth().Reset(settings.Names)), size)
}

// Sentence implements view.Panel.
func (r *Restarts) Sentence() doc.Sentence {
	sentence := doc.Sentence{Lead: "Restarts.", Body: "Each start runs to its end; those that reach the same clusters count together."}
	if census := r.result.Value.Census; r.result.Ready() && len(census.Optima) > 0 {
		optima := fmt.Sprintf("%s different optima", text.Int(len(census.Optima)))
		if len(census.Optima) == 1 {
			optima = "one and the same optimum"
		}
		ways := "No search can try all"
		if r.result.Value.Log10Partitions < 9 {
			ways = "There are"
		}
		sentence.Body = fmt.Sprintf("%s reached %s. %s %s ways to split %s into %s.",
			text.Count(census.Starts, "start"), optima, ways, text.PowerOfTen(r.result.Value.Log10Partitions),
			text.Count(r.env.Work.Shown().Problem.Data.Rows(), "point"), text.Count(r.asked.K, "cluster"))
		if count := r.result.Value.AtLimit(); count > 0 {
			sentence = doc.Sentence{Lead: "Stopped early.", Warning: true, Body: fmt.Sprintf("At least %s ran to the limit of %s, so some of these are perhaps not optima: raise :max-iter.",
				text.Count(count, "start"), text.Count(r.asked.MaxIter, "iteration"))}
		}
	}
	return sentence
}

func trimRight(line string) string { return strings.TrimRight(line, " ") }
