package report

import (
	"fmt"
	"io"
	"strconv"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/jsondoc"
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
	originJSON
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
	notes := dataNotes(r.Problem, r.Settings)
	if census := r.Census; census.Emptied > 0 {
		notes = append(notes, fmt.Sprintf("%s of the %s %s starts met an empty cluster (--empty %s).",
			text.Int(census.Emptied), text.Int(census.Starts), r.Settings.Init, r.Settings.Empty))
	}
	return notes
}

// WriteJSON writes every optimum, with a start that reaches it.
func (r Restarts) WriteJSON(w io.Writer) error {
	document := restartsJSON{
		Format: format, N: r.Problem.Data.Rows(), K: r.Problem.K(r.Settings), Columns: r.Problem.Preparation.Names(),
		Log10Partitions: jsondoc.Number(r.Log10Partitions), Best: jsondoc.Number(r.Best),
		Optima: make([]optimumJSON, len(r.Census.Optima)), Notes: jsondoc.NeverNil(r.Notes()), originJSON: newOriginJSON(r.Settings),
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

// Summary sets out the restarts for people.
func (r Restarts) Summary() doc.Document {
	var d doc.Document
	k := r.Problem.K(r.Settings)
	d.Say("Restarts with k = %d on %s", k, DescribeData(r.Problem))
	d.Say("Ways to split %s into %s: %s", text.Count(r.Problem.Data.Rows(), "row"), text.Count(k, "cluster"), describeCount(r.Log10Partitions))
	r.optima(&d)
	d.Begin("The initialisers, with %s each; the best %s of all is %s", text.Count(r.Settings.Starts, "start"), r.Settings.CostName(), text.Digits(r.Best, text.DigitsOfR))
	d.Add(InitTable(r.Inits, text.Int))
	if r.Refined != nil {
		d.Begin("%s", r.describeRefined())
	}
	r.replayCommands(&d)
	return d
}

func describeCount(log10 float64) string {
	if log10 < 9 {
		return text.PowerOfTen(log10)
	}
	return "about " + text.PowerOfTen(log10)
}

func (r Restarts) optima(d *doc.Document) {
	const mostListed = 12
	census := r.Census
	found := text.Int(len(census.Optima)) + text.Plural(len(census.Optima), " optimum", " distinct optima")
	d.Begin("%s of %s, seed %d, reached %s", text.Count(census.Starts, string(r.Settings.Init)+" start"), r.Settings.AlgorithmName(), r.Settings.Seed, found)
	if len(census.Optima) == 0 { // under --empty stop
		return
	}
	listed := census.Optima[:min(len(census.Optima), mostListed)]
	d.Add(OptimaTable(listed, r.Differing, r.Best, r.Settings.CostName(), text.Column))
	if rest := census.Optima[len(listed):]; len(rest) > 0 {
		d.Say("... and %s more, up to %s, which --json gives.", text.Int(len(rest)), text.Digits(rest[len(rest)-1].Cost, text.DigitsOfR))
	}
	if likeness := r.Likeness(); likeness != "" {
		d.Say("%s", likeness)
	}
}

// The columns of an OptimaTable.
const (
	OptimumNumber = iota
	OptimumStarts
	OptimumCost
	OptimumExcess
	OptimumDiffering
	OptimumIterations
	OptimumSizes
)

// OptimaTable lists some optima, and how far each is above the best cost. differing has the share of the rows that
// each places otherwise than the first, and may be nil. An optimum that no start reached is the refined fit.
func OptimaTable(optima []engine.Optimum, differing []float64, best float64, costName string, writeCosts func([]float64) []string) doc.Table {
	table := doc.NewTable("#", "starts", costName, "above best", "differ", "iterations", "sizes").FlushLeft(OptimumSizes)
	costs := make([]float64, len(optima))
	for i, optimum := range optima {
		costs[i] = optimum.Cost
	}
	for i, cost := range writeCosts(costs) {
		optimum := optima[i]
		cells := doc.Cells(doc.Words, strconv.Itoa(i+1), text.Int(optimum.Count), cost, text.Percent(optimum.Cost/best-1), "",
			text.Fixed(optimum.MeanIterations, 1), fewSizes(optimum.Sizes))
		if differing != nil {
			cells[OptimumDiffering] = doc.Line{doc.Words(text.Percent(differing[i]))}
		}
		if engine.SameCost(optimum.Cost, best) {
			cells[OptimumExcess] = doc.Line{{Text: "best", Style: doc.StyleGood}}
		}
		if optimum.Count == 0 {
			cells[OptimumStarts], cells[OptimumIterations] = doc.Line{doc.Result("refined")}, nil
		}
		table.AddCells(cells...)
	}
	return table
}

// InitTable sets the initialisers side by side. write is given a number of starts.
func InitTable(inits []analysis.InitSummary, write func(starts int) string) doc.Table {
	table := doc.NewTable("initialiser", "found the best", "within 1%", "iterations", "met an empty cluster").FlushLeft(0)
	for _, init := range inits {
		table.Add(string(init.Init), write(init.FoundBest), write(init.NearBest), text.Fixed(init.MeanIterations, 1), write(init.Emptied))
	}
	return table
}

func (r Restarts) describeRefined() string {
	refined, best := r.Refined.WithinSS, r.Best
	switch {
	case engine.SameCost(refined, best):
		return "Refining found nothing better than the best start."
	case refined < best:
		return fmt.Sprintf("Refining reached %s, which is %s below the best start.", text.Digits(refined, text.DigitsOfR), text.Percent(1-refined/best))
	}
	return fmt.Sprintf("Refining reached %s, short of the best start.", text.Digits(refined, text.DigitsOfR))
}

// replayCommands adds the commands that step through the best and the worst optimum in the explorer.
func (r Restarts) replayCommands(d *doc.Document) {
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
		d.Begin("To watch a start reach the first of these optima, and one the last:")
		d.Add(doc.Code(commands...))
	}
}
