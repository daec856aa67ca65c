package dbscan

import (
	"cmp"
	"context"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/jsondoc"
	"github.com/kstep/kstep/internal/worked"
)

type fitJSON struct {
	Eps       float64 `json:"eps"`
	MinPoints int     `json:"min_points"`
	Core      int     `json:"core"`
	Border    int     `json:"border"`
}

// Save implements method.Saver.
func (Method) Save(f analysis.Fit) jsondoc.Object {
	found := f.Result.Density
	census := TakeCensus(found, f.Result.Labels)
	return jsondoc.Object{fitJSON{found.Eps, found.MinPoints, census.Core, census.Border}}
}

type stepsJSON struct {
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

// StepsJSON counts each row's neighbours, and lists the rows that join in each wave.
func (Method) StepsJSON(ctx context.Context, w worked.Solution) (jsondoc.Object, error) {
	d := stepsJSON{Iterations: []waveJSON{}}
	var last *engine.Frame
	for frame, err := range w.Frames(ctx) {
		if err != nil {
			return nil, err
		}
		if last = frame; frame.Density.Wave != nil {
			d.Iterations = append(d.Iterations, newWaveJSON(w, frame.Density.Wave))
		}
	}
	found := last.Density
	d.Eps, d.MinPoints, d.Core, d.Cluster = found.Eps, found.MinPoints, found.Core[:w.RowsInJSON()], w.LabelsInJSON(last)
	for row := range w.RowsInJSON() {
		around, err := neighborsOf(w.Arithmetic, found, row)
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		d.Neighbors = append(d.Neighbors, len(around.Rows))
	}
	return jsondoc.Object{d}, nil
}

func newWaveJSON(w worked.Solution, wave *engine.Wave) waveJSON {
	d := waveJSON{Cluster: wave.Cluster + 1, Wave: wave.Number, Joined: len(wave.Rows), Rows: []int{}}
	for _, row := range wave.Rows {
		if int(row) < w.RowsInJSON() {
			d.Rows = append(d.Rows, w.Problem.InputRow(int(row)))
		}
	}
	slices.Sort(d.Rows)
	return d
}
