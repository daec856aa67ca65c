package density

import (
	"context"

	"github.com/kstep/kstep/engine/internal/parallel"
)

// scan finds neighbours the plain way, by measuring every row.
type scan struct {
	search
	limit   float64
	taken   []bool
	scratch []float64
}

func (s *scan) Crowded(ctx context.Context, minPoints int, report parallel.Progress) ([]bool, error) {
	core := make([]bool, s.Data.Rows())
	return core, s.inBlocks(ctx, len(core), report, func(_, from, to int) {
		gaps := make([]float64, len(core))
		for row := from; row < to; row++ {
			s.decidingGaps(gaps, row)
			count := 0
			for _, gap := range gaps {
				if gap <= s.limit {
					count++
				}
			}
			core[row] = count >= minPoints
		}
	})
}

func (s *scan) Take(ctx context.Context, rows []int32, tell func(taken []int32, by int32)) error {
	for i := 0; i < len(rows) && ctx.Err() == nil; i++ {
		var taken []int32
		s.decidingGaps(s.scratch, int(rows[i]))
		for other, gap := range s.scratch {
			if gap <= s.limit && !s.taken[other] {
				s.taken[other], taken = true, append(taken, int32(other))
			}
		}
		tell(taken, rows[i])
	}
	return ctx.Err()
}
