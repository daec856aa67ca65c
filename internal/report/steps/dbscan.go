package steps

import (
	"context"
	"slices"

	"github.com/kstep/kstep/engine"
)

type densityStepsJSON struct {
	otherStepsJSON
	Eps        float64    `json:"eps"`
	MinPoints  int        `json:"min_points"`
	Neighbors  []int      `json:"neighbors"`
	Core       []bool     `json:"core"`
	Iterations []waveJSON `json:"iterations"`
	Cluster    []int32    `json:"cluster"`
}

type waveJSON struct {
	Cluster int   `json:"cluster"`
	Wave    int   `json:"wave"`
	Joined  int   `json:"joined"`
	Rows    []int `json:"rows"`
}

// densityJSON counts each row's neighbours, and lists the rows that join in each wave.
func (s *Steps) densityJSON(ctx context.Context, run *engine.Run) (*densityStepsJSON, error) {
	d := &densityStepsJSON{otherStepsJSON: s.otherJSON(), Iterations: []waveJSON{}}
	rows := len(d.Points)
	last := &engine.Frame{}
	for last.End == engine.Running {
		var err error
		last, err = run.Frame(ctx, last.Step+1)
		if err != nil {
			return nil, err
		}
		if wave := last.Density.Wave; wave != nil {
			d.Iterations = append(d.Iterations, s.newWaveJSON(wave, rows))
		}
	}
	found := last.Density
	d.Eps, d.MinPoints, d.Core = found.Eps, found.MinPoints, found.Core[:rows]
	for row := 0; row < rows && ctx.Err() == nil; row++ {
		around, err := s.problem.Neighborhood(s.settings, found, row)
		if err != nil {
			return nil, err
		}
		d.Neighbors, d.Cluster = append(d.Neighbors, len(around.Rows)), append(d.Cluster, last.Labels[row]+1)
	}
	return d, ctx.Err()
}

func (s *Steps) newWaveJSON(wave *engine.Wave, rows int) waveJSON {
	w := waveJSON{Cluster: wave.Cluster + 1, Wave: wave.Number, Joined: len(wave.Rows), Rows: []int{}}
	for _, row := range wave.Rows {
		if int(row) < rows {
			w.Rows = append(w.Rows, s.problem.InputRow(int(row)))
		}
	}
	slices.Sort(w.Rows)
	return w
}
