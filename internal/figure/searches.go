package figure

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/choosing"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/report"
	"github.com/kstep/kstep/internal/scene"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot/spec"
)

// choice is the charts by which k is chosen, or the setting that a method has in its place.
func (d *Drawer) choice(ctx context.Context) (f Figure, err error) {
	asked := d.Problem.SweepSettings(d.Settings)
	if methods.Jury(asked).Chart(d.Settings.Chart) == choosing.Gap {
		asked, _ = asked.Set(settings.Gap, settings.On) // a switch always takes On
	}
	choice, err := report.Choose(ctx, d.Problem, asked, nil, d.Progress)
	if err != nil {
		return f, err
	}
	title, charts, answer := choice.Charts(d.Settings)
	f.Title, f.Notes = title, choice.Notes()
	description := text.Each(charts, describeChart)
	for _, chart := range charts {
		if d.Settings.Figure.HideAnswer {
			chart.Marks = nil
		}
		f.Charts = append(f.Charts, spec.Chart(chart))
	}
	if !d.Settings.Figure.HideAnswer {
		description = append(description, answer)
	}
	f.Description = strings.Join(description, " ")
	return f, nil
}

// restarts is the best and the worst optimum, how often each optimum was reached, and how each initialiser fared.
func (d *Drawer) restarts(ctx context.Context) (f Figure, err error) {
	s := d.Problem.RestartsSettings(d.Settings)
	r, err := analysis.NewRestarts(ctx, d.Problem, s, nil, d.Progress("restarting"))
	if err == nil && (d.Settings.Refine || d.Settings.ShowRefined) {
		err = r.Refine(ctx, d.Progress("refining"))
	}
	if err == nil && d.Plane == nil {
		d.Plane, err = scene.NewPlane(ctx, d.Problem, d.Settings)
	} else if err == nil {
		d.Plane, err = d.Plane.Settled(ctx)
	}
	if err != nil {
		return f, err
	}
	optima := r.Census.Optima
	if len(optima) == 0 {
		return f, errors.New("every start met an empty cluster and stopped: use --empty relocate")
	}
	// The headings name the initialiser, since another may have done better.
	write, headings := costWriter(optima), []string{"Best by %s: %s", "Worst by %s: %s"}
	if len(optima) == 1 {
		headings = []string{"The one optimum by %s: " + s.CostName() + " %s"}
	}
	for i, heading := range headings {
		optimum := optima[i*(len(optima)-1)]
		frame, err := d.Problem.Assign(ctx, s, optimum.Centers)
		if err != nil {
			return f, err
		}
		drawn := methods.Scene(d.Plane, frame, d.Settings.WithoutTruth().Reset(settings.Names))
		drawn.Title, drawn.Changed = fmt.Sprintf(heading, s.Init, write(optimum.Cost)), nil
		f.Scenes = append(f.Scenes, drawn)
	}
	if len(optima) > 1 {
		f.Bars = append(f.Bars, optimaBars(r))
	}
	f.Bars = append(f.Bars, initBars(r))
	share := func(starts int) string { return text.WholePercent(float64(starts) / float64(s.Starts)) }
	f.Tables = doc.Document{report.InitTable(r.Inits, share)}
	f.Title, f.Notes = d.title()+": restarts", report.Restarts{Restarts: r}.Notes()
	f.Caption = fmt.Sprintf("%s reached %s %s. %s", text.Count(r.Census.Starts, string(s.Init)+" start"),
		text.Int(len(optima)), text.Plural(len(optima), "optimum", "different optima"), r.Likeness())
	if count := r.AtLimit(); count > 0 {
		f.Caption += fmt.Sprintf(" At least %s ran to the limit of %s, so some of these are perhaps not optima.",
			text.Count(count, "start"), text.Count(s.MaxIter, "iteration"))
	}
	if r.Refined != nil {
		f.Caption += fmt.Sprintf(" Refining reached %s.", write(r.Refined.Cost))
	}
	f.Description = strings.Join(text.Each(f.Bars, func(chart spec.Bars) string {
		bars := text.Each(chart.Bars, func(bar spec.Bar) string { return bar.Name + " (" + bar.Note + ")" })
		return chart.Title + ": " + text.List(bars) + "."
	}), " ")
	return f, nil
}

const mostOptima = 8 // that have a bar of their own

// costWriter writes costs with as many digits as it takes to tell those of the first optima apart.
func costWriter(optima []engine.Optimum) func(float64) string {
	const fewest, most = 5, 9
	write, digits := text.Like(optima[0].Cost, fewest), fewest
	for i := 1; i < min(len(optima), mostOptima); i++ {
		for digits < most && write(optima[i].Cost) == write(optima[i-1].Cost) {
			digits++
			write = text.Like(optima[0].Cost, digits)
		}
	}
	return write
}

func optimaBars(r analysis.Restarts) spec.Bars {
	optima, write := r.Census.Optima, costWriter(r.Census.Optima)
	chart := spec.Bars{Title: "Starts that ended at each " + r.Settings.CostName(), Full: float64(r.Census.Starts)}
	for i, optimum := range optima {
		if i < mostOptima {
			chart.Bars = append(chart.Bars, spec.Bar{Name: write(optimum.Cost), Marked: optimum.Cost <= 1.01*r.Best})
		}
		last := &chart.Bars[len(chart.Bars)-1]
		last.Value += float64(optimum.Count)
		last.Note = text.Int(int(last.Value))
		if i >= mostOptima {
			last.Name = text.Int(len(optima)-mostOptima+1) + " others"
		}
	}
	return chart
}

func initBars(r analysis.Restarts) spec.Bars {
	best := costWriter(r.Census.Optima)(r.Best)
	chart := spec.Bars{Title: "Starts within 1% of " + best + ", the lowest by any initialiser", Full: 1}
	for _, init := range r.Inits {
		near := float64(init.NearBest) / float64(init.Starts)
		note := text.WholePercent(near)
		chart.Bars = append(chart.Bars, spec.Bar{Name: string(init.Init), Note: note, Value: near, Marked: true})
	}
	return chart
}
