package report

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/jsondoc"
	"github.com/kstep/kstep/internal/model"
	"github.com/kstep/kstep/internal/report/page"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// Restarts reports where many starts ended.
type Restarts struct{ analysis.Restarts }

type restartsJSON struct {
	Format          int            `json:"format"`
	N               int            `json:"n"`
	K               int            `json:"k"`
	Columns         []string       `json:"columns"`
	Log10Partitions jsondoc.Number `json:"log10_partitions"`
	Best            jsondoc.Number `json:"best"`
	Refined         *float64       `json:"refined,omitempty"`
	Inits           []initJSON     `json:"inits"`
	Optima          []optimumJSON  `json:"optima"`
	Notes           []string       `json:"notes"`
	OriginJSON
}

type initJSON struct {
	Init      engine.Init    `json:"init"`
	Starts    int            `json:"starts"`
	FoundBest int            `json:"found_best"`
	NearBest  int            `json:"near_best"`
	MeanIter  jsondoc.Number `json:"mean_iter"`
	Emptied   int            `json:"emptied"`
}

type optimumJSON struct {
	Count       int            `json:"count"`
	TotWithinSS float64        `json:"tot_withinss"`
	Cost        float64        `json:"cost"`
	Differing   float64        `json:"differing"`
	MeanIter    jsondoc.Number `json:"mean_iter"`
	Size        []int          `json:"size"`
	Centers     [][]float64    `json:"centers"`
	Start       startJSON      `json:"start"`
}

// Notes returns all that was decided for the user.
func (r Restarts) Notes() []string {
	notes := DataNotes(r.Problem, r.Settings)
	if census := r.Census; census.Emptied > 0 {
		notes = append(notes, fmt.Sprintf("%s of the %s %s starts met an empty cluster (--empty %s).",
			text.Int(census.Emptied), text.Int(census.Starts), r.Settings.Init, r.Settings.Empty))
	}
	return notes
}

// WriteJSON writes every optimum, with a start that reaches it.
func (r Restarts) WriteJSON(w io.Writer) error {
	document := restartsJSON{
		Format: model.Format, N: r.Problem.Data.Rows(), K: r.Problem.K(r.Settings), Columns: r.Problem.Preparation.Names(),
		Log10Partitions: jsondoc.Number(r.Log10Partitions), Best: jsondoc.Number(r.Best),
		Optima: make([]optimumJSON, len(r.Census.Optima)), Notes: jsondoc.NeverNil(r.Notes()), OriginJSON: NewOriginJSON(r.Settings),
	}
	if r.Refined != nil {
		document.Refined = &r.Refined.WithinSS
	}
	for _, init := range r.Inits {
		document.Inits = append(document.Inits, initJSON{init.Init, init.Starts, init.FoundBest, init.NearBest, jsondoc.Number(init.MeanIterations), init.Emptied})
	}
	for i, optimum := range r.Census.Optima {
		document.Optima[i] = optimumJSON{
			optimum.Count, optimum.WithinSS, optimum.Cost, r.Differing[i], jsondoc.Number(optimum.MeanIterations), optimum.Sizes,
			r.Problem.OwnUnits(optimum.Centers), newStartJSON(r.Problem, optimum.Start),
		}
	}
	return jsondoc.Write(w, document)
}

// WriteSummary writes the restarts for people, in lines of at most width cells.
func (r Restarts) WriteSummary(w io.Writer, width int) error {
	p := page.New(width)
	k := r.Problem.K(r.Settings)
	p.Say("Restarts with k = %d on %s", k, DescribeData(r.Problem))
	p.Say("Ways to split %s into %s: %s", text.Count(r.Problem.Data.Rows(), "row"), text.Count(k, "cluster"), describeCount(r.Log10Partitions))
	r.optima(p)
	r.initialisers(p)
	if r.Refined != nil {
		p.Skip()
		p.Say("%s", r.describeRefined())
	}
	r.replayCommands(p)
	return p.Write(w)
}

func describeCount(log10 float64) string {
	if log10 < 9 {
		return text.PowerOfTen(log10)
	}
	return "about " + text.PowerOfTen(log10)
}

func (r Restarts) optima(p *page.Page) {
	const mostListed = 12
	census := r.Census
	found := text.Int(len(census.Optima)) + text.Plural(len(census.Optima), " optimum", " distinct optima")
	p.Skip()
	p.Say("%s of %s, seed %d, reached %s", text.Count(census.Starts, string(r.Settings.Init)+" start"), describeAlgorithm(r.Settings), r.Settings.Seed, found)
	if len(census.Optima) == 0 { // under --empty stop
		return
	}
	listed := census.Optima[:min(len(census.Optima), mostListed)]
	sums := make([]float64, len(listed))
	for i, optimum := range listed {
		sums[i] = optimum.Cost
	}
	table := &text.Table{Heading: []string{"#", "starts", r.Settings.CostName(), "above best", "differ", "iterations", "sizes"}, Left: []int{6}}
	for i, within := range page.Aligned(sums) {
		above := "best"
		if !engine.SameCost(sums[i], r.Best) {
			above = text.Percent(sums[i]/r.Best - 1)
		}
		table.Add(strconv.Itoa(i+1), text.Int(listed[i].Count), within, above, text.Percent(r.Differing[i]), page.Fixed(listed[i].MeanIterations, 1), fewSizes(listed[i].Sizes))
	}
	p.Table(table)
	if rest := census.Optima[len(listed):]; len(rest) > 0 {
		p.Say("... and %s more, up to %s, which --json gives.", text.Int(len(rest)), text.Digits(rest[len(rest)-1].Cost, page.Digits))
	}
	if likeness := r.Likeness(); likeness != "" {
		p.Say("%s", likeness)
	}
}

func (r Restarts) initialisers(p *page.Page) {
	table := &text.Table{Heading: []string{"initialiser", "found the best", "within 1%", "iterations", "met an empty cluster"}, Left: []int{0}}
	for _, init := range r.Inits {
		table.Add(string(init.Init), text.Int(init.FoundBest), text.Int(init.NearBest), page.Fixed(init.MeanIterations, 1), text.Int(init.Emptied))
	}
	p.Skip()
	p.Say("The initialisers, with %s each; the best %s of all is %s", text.Count(r.Settings.Starts, "start"), r.Settings.CostName(), text.Digits(r.Best, page.Digits))
	p.Table(table)
}

func (r Restarts) describeRefined() string {
	refined, best := r.Refined.WithinSS, r.Best
	switch {
	case engine.SameCost(refined, best):
		return "Refining found nothing better than the best start."
	case refined < best:
		return fmt.Sprintf("Refining reached %s, which is %s below the best start.", text.Digits(refined, page.Digits), text.Percent(1-refined/best))
	}
	return fmt.Sprintf("Refining reached %s, short of the best start.", text.Digits(refined, page.Digits))
}

// replayCommands adds the commands that step through the best and the worst optimum in the explorer.
func (r Restarts) replayCommands(p *page.Page) {
	optima := r.Census.Optima
	if len(optima) < 2 {
		return
	}
	const longestCommand = 400 // many centres spelled out are no use on a screen, and --json has them
	var commands []string
	for _, optimum := range []engine.Optimum{optima[0], optima[len(optima)-1]} {
		start := r.Problem.StartAssignment(optimum.Start)
		explore := r.Settings.SameRunFor(settings.Explore).Reset(settings.Refine, settings.Init)
		if replay, err := explore.Change(start.Name, start.Value); err == nil && len(start.Value) <= longestCommand {
			commands = append(commands, "  "+replay.CommandLine())
		}
	}
	if len(commands) == 2 {
		p.Skip()
		p.Say("To watch a start reach the first of these optima, and one the last:")
		p.Line(strings.Join(commands, "\n"))
	}
}
