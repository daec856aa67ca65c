package report

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/report/grid"
	"github.com/kstep/kstep/internal/report/jsondoc"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// Survey is a finished survey of restarts, with the settings and the data that gave it.
type Survey struct {
	Settings settings.Settings
	Problem  *analysis.Problem
	Restarts *Restarts
	Refined  *engine.Result // nil unless refining was asked for
}

type surveyJSON struct {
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
	MeanIter    jsondoc.Number `json:"mean_iter"`
	Size        []int          `json:"size"`
	Centers     [][]float64    `json:"centers"`
	Start       startJSON      `json:"start"`
}

// Notes returns all that was decided for the user.
func (s Survey) Notes() []string {
	notes := slices.Concat(s.Problem.Matrix.Notes, unusedSettings(s.Settings))
	if census := s.Restarts.Census; census.Emptied > 0 {
		notes = append(notes, fmt.Sprintf("%s of the %s %s starts met an empty cluster (--empty %s).",
			text.Int(census.Emptied), text.Int(census.Starts), s.Settings.Init, s.Settings.Empty))
	}
	return notes
}

// WriteJSON writes every optimum, with a start that reaches it.
func (s Survey) WriteJSON(w io.Writer) error {
	r := s.Restarts
	document := surveyJSON{
		Format: format, N: s.Problem.Data.Rows(), K: s.Problem.K(s.Settings), Columns: s.Problem.Matrix.Names,
		Log10Partitions: jsondoc.Number(r.Log10Partitions), Best: jsondoc.Number(r.Best),
		Optima: make([]optimumJSON, len(r.Census.Optima)), Notes: neverNil(s.Notes()), originJSON: newOriginJSON(s.Settings),
	}
	if s.Refined != nil {
		document.Refined = &s.Refined.WithinSS
	}
	for _, record := range r.Inits {
		document.Inits = append(document.Inits, initJSON{record.Init, record.Starts, record.FoundBest, record.NearBest, jsondoc.Number(record.MeanIterations), record.Emptied})
	}
	for i, optimum := range r.Census.Optima {
		document.Optima[i] = optimumJSON{
			optimum.Count, optimum.WithinSS, jsondoc.Number(optimum.MeanIterations), optimum.Sizes,
			s.Problem.OwnUnits(optimum.Centers), newStartJSON(s.Problem, optimum.Start),
		}
	}
	return jsondoc.Write(w, document)
}

// WriteSummary writes the survey for people, in lines of at most width cells.
func (s Survey) WriteSummary(w io.Writer, width int) error {
	p := &page{width: width}
	k := s.Problem.K(s.Settings)
	p.say("Restarts with k = %d on %s", k, describeData(s.Problem))
	p.say("Ways to split %s into %s: %s", text.Count(s.Problem.Data.Rows(), "row"), text.Count(k, "cluster"), describeCount(s.Restarts.Log10Partitions))
	s.optima(p)
	s.initialisers(p)
	if s.Refined != nil {
		p.skip()
		p.say("%s", s.describeRefined())
	}
	s.replays(p)
	return p.writeTo(w)
}

func describeCount(log10 float64) string {
	if log10 < 9 {
		return text.PowerOfTen(log10)
	}
	return "about " + text.PowerOfTen(log10)
}

func (s Survey) optima(p *page) {
	const mostListed = 12
	census := s.Restarts.Census
	found := text.Int(len(census.Optima)) + " distinct optima"
	if len(census.Optima) == 1 {
		found = "1 optimum"
	}
	p.skip()
	p.say("%s of %s, seed %d, reached %s", text.Count(census.Starts, string(s.Settings.Init)+" start"), s.Settings.Algorithm, s.Settings.Seed, found)
	if len(census.Optima) == 0 { // under --empty stop
		return
	}
	listed := census.Optima[:min(len(census.Optima), mostListed)]
	sums := make([]float64, len(listed))
	for i, optimum := range listed {
		sums[i] = optimum.WithinSS
	}
	table := &grid.Table{Heading: []string{"#", "starts", "within SS", "above best", "iterations", "sizes"}, Left: []int{5}}
	for i, within := range aligned(sums) {
		above := "best"
		if !ties(sums[i], s.Restarts.Best) {
			above = text.Percent(sums[i]/s.Restarts.Best - 1)
		}
		table.Add(strconv.Itoa(i+1), text.Int(listed[i].Count), within, above, fixed(listed[i].MeanIterations, 1), fewSizes(listed[i].Sizes))
	}
	p.table(table)
	if rest := census.Optima[len(listed):]; len(rest) > 0 {
		p.say("... and %s more, up to %s, which --json gives.", text.Int(len(rest)), text.Digits(rest[len(rest)-1].WithinSS, digits))
	}
}

func (s Survey) initialisers(p *page) {
	table := &grid.Table{Heading: []string{"initialiser", "found the best", "within 1%", "iterations", "met an empty cluster"}, Left: []int{0}}
	for _, record := range s.Restarts.Inits {
		table.Add(string(record.Init), text.Int(record.FoundBest), text.Int(record.NearBest), fixed(record.MeanIterations, 1), text.Int(record.Emptied))
	}
	p.skip()
	p.say("The initialisers, with %s each; the best within SS of all is %s", text.Count(s.Settings.Starts, "start"), text.Digits(s.Restarts.Best, digits))
	p.table(table)
}

func (s Survey) describeRefined() string {
	refined, best := s.Refined.WithinSS, s.Restarts.Best
	switch {
	case ties(refined, best):
		return "Refining found nothing better than the best start."
	case refined < best:
		return fmt.Sprintf("Refining reached %s, which is %s below the best start.", text.Digits(refined, digits), text.Percent(1-refined/best))
	}
	return fmt.Sprintf("Refining reached %s, short of the best start.", text.Digits(refined, digits))
}

// replays adds the commands that step through the best and the worst optimum in the explorer.
func (s Survey) replays(p *page) {
	optima := s.Restarts.Census.Optima
	if len(optima) < 2 {
		return
	}
	const longestCommand = 400 // many centres spelled out are no use on a screen, and --json has them
	var commands []string
	for _, optimum := range []engine.Optimum{optima[0], optima[len(optima)-1]} {
		start := s.Problem.StartAssignment(optimum.Start)
		explore := s.Settings.Pinned(settings.Explore).Reset(settings.Refine, settings.Init)
		if replay, err := explore.Change(start.Name, start.Value); err == nil && len(start.Value) <= longestCommand {
			commands = append(commands, "  "+replay.CommandLine())
		}
	}
	if len(commands) == 2 {
		p.skip()
		p.say("To watch a start reach the first of these optima, and one the last:")
		p.line(strings.Join(commands, "\n"))
	}
}
