package analysis

import (
	"context"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/settings"
)

// IsLarge reports whether many fits with this k would keep the user waiting.
func (p *Problem) IsLarge(k int) bool { return k*p.Data.Rows()*p.Data.Dims() > 2_000_000 }

// CanProveBest reports whether BestKnownCost is the proven optimum.
func (p *Problem) CanProveBest(s settings.Settings) bool {
	return p.Data.Dims() == 1 && s.Traits().LeastSquares
}

// BestKnownCost returns a cost to judge a run by: the proven optimum if it can, and otherwise the best of a few good starts.
func (p *Problem) BestKnownCost(ctx context.Context, s settings.Settings, k int) (float64, error) {
	config := engine.Config{K: k, Distance: s.Distance, Update: s.Update, Init: engine.GreedyPlusPlus, Starts: 10}
	if p.CanProveBest(s) {
		config.Algorithm = engine.Exact
	}
	result, err := engine.Fit(ctx, p.Data, config)
	if err != nil {
		return 0, err
	}
	return result.Cost, nil
}
