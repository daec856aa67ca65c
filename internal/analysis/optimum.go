package analysis

import (
	"context"

	"github.com/kstep/kstep/engine"
)

// IsLarge reports whether many fits with this k would keep the user waiting.
func (p *Problem) IsLarge(k int) bool { return k*p.Data.Rows()*p.Data.Dims() > 2_000_000 }

// BestKnownSS returns a within SS to judge a run by: on one column the proven optimum, and otherwise the best of a few good starts.
func (p *Problem) BestKnownSS(ctx context.Context, k int) (float64, error) {
	config := engine.Config{K: k, Init: engine.GreedyPlusPlus, Starts: 10}
	if p.Data.Dims() == 1 {
		config = engine.Config{K: k, Algorithm: engine.Exact}
	}
	result, err := engine.Fit(ctx, p.Data, config)
	if err != nil {
		return 0, err
	}
	return result.WithinSS, nil
}
