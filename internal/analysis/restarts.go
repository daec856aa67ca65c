package analysis

import (
	"context"
	"math"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/settings"
)

// Restarts is where many starts end, for one initialiser in full and for all of them in brief.
type Restarts struct {
	Settings        settings.Settings
	Problem         *Problem
	Census          *engine.Census // of the chosen initialiser
	Differing       []float64      // for each of its optima, the share of the rows that it places otherwise than the first
	Inits           []InitSummary  // those finished so far, in the order of engine.Inits
	Best            float64        // the lowest cost of all
	Log10Partitions float64
	Refined         *engine.Result // nil until Refine
}

// InitSummary sums up the starts of one initialiser.
type InitSummary struct {
	Init                       engine.Init
	Starts, FoundBest, Emptied int
	NearBest                   int // starts that ended within 1% of the best, as where only a few border points differ
	MeanIterations             float64
}

// NewRestarts makes s.Starts starts with each initialiser, the chosen one first, whatever
// start or refining s asks for. update gets snapshots as the chosen one's starts end, with only the Census
// and Best so far, and one after each initialiser. It and progress may be nil.
func NewRestarts(ctx context.Context, problem *Problem, s settings.Settings, update func(Restarts), progress func(done, total int)) (Restarts, error) {
	config, err := problem.Config(s)
	if err != nil {
		return Restarts{}, err
	}
	config.StartRows, config.StartCenters, config.StartLabels, config.Starts, config.Refine = nil, nil, nil, s.Starts, false
	others := slices.DeleteFunc(slices.Clone(engine.Inits()), func(init engine.Init) bool { return init == s.Init })
	order := append([]engine.Init{s.Init}, others...)

	censuses := map[engine.Init]*engine.Census{}
	restarts := Restarts{Settings: s, Problem: problem, Best: math.Inf(1), Log10Partitions: engine.Log10Partitions(problem.Data.Rows(), config.K)}
	for finished, init := range order {
		config.Init = init
		if progress != nil {
			config.Progress = func(done, total int) {
				progress(finished*s.Starts+int(float64(s.Starts)*float64(done)/float64(max(total, 1))), len(order)*s.Starts)
			}
		}
		var unfinished func(*engine.Census)
		if update != nil && init == s.Init {
			unfinished = func(census *engine.Census) {
				update(Restarts{Settings: s, Problem: problem, Census: census, Best: lowestCost(census)})
			}
		}
		census, err := engine.Survey(ctx, problem.Data, config, unfinished)
		if err != nil {
			return Restarts{}, err
		}
		if init == s.Init {
			restarts.Census = census
			restarts.Differing, err = differing(ctx, problem.Data, s.ToCenters(), census.Optima)
			if err != nil {
				return Restarts{}, err
			}
		}
		censuses[init] = census
		restarts.Best = min(restarts.Best, lowestCost(census))
		restarts.Inits = summariseInits(censuses, restarts.Best)
		if update != nil {
			update(restarts)
		}
	}
	return restarts, nil
}

func lowestCost(census *engine.Census) float64 {
	if len(census.Optima) == 0 {
		return math.Inf(1)
	}
	return census.Optima[0].Cost
}

// AtLimit counts the starts of those optima that were reached only by running to the iteration limit.
func (r Restarts) AtLimit() (starts int) {
	for _, optimum := range r.Census.Optima {
		if optimum.MeanIterations >= float64(r.Settings.MaxIter) {
			starts += optimum.Count
		}
	}
	return starts
}

// Refine searches beyond the restarts, and sets Refined. progress may be nil.
func (r *Restarts) Refine(ctx context.Context, progress func(done, total int)) error {
	s, _ := r.Settings.Set(settings.Refine, settings.On) // a switch always takes On
	fit, err := NewFit(ctx, r.Problem, s, progress)
	r.Refined = fit.Result
	return err
}

func summariseInits(censuses map[engine.Init]*engine.Census, best float64) []InitSummary {
	var summaries []InitSummary
	for _, init := range engine.Inits() {
		census, ok := censuses[init]
		if !ok {
			continue
		}
		summary := InitSummary{Init: init, Starts: census.Starts, Emptied: census.Emptied, MeanIterations: census.MeanIterations}
		for _, optimum := range census.Optima {
			if engine.SameCost(optimum.Cost, best) {
				summary.FoundBest += optimum.Count
			}
			if optimum.Cost <= 1.01*best {
				summary.NearBest += optimum.Count
			}
		}
		summaries = append(summaries, summary)
	}
	return summaries
}
