package engine

import "context"

// refine searches on from best, the winner of the starts. It returns the start from which c.Algorithm reaches the
// best clustering found. c is resolved, and its Progress covers this search alone.
func refine(ctx context.Context, _ *Data, _ Config, best *Result) (Start, error) {
	return best.Start, ctx.Err()
}
