package mixture

import (
	"context"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/gaussian"
	"github.com/kstep/kstep/engine/internal/kernel"
	"github.com/kstep/kstep/engine/internal/parallel"
	"github.com/kstep/kstep/engine/internal/points"
)

// fastSteps gathers the M step's sums during the E step, a tile at a time, so an iteration reads the data once.
type fastSteps struct {
	data    *points.Set
	kind    clustering.Covariance
	workers []*worker
	// Of the last pass:
	share shareFunc
	sums  moments
}

// shareFunc fills in the responsibilities of a tile that begins at a row, and returns its log-likelihood.
type shareFunc func(tile *gaussian.Tile, from, to int) float64

// worker is one goroutine's scratch space.
type worker struct {
	*gaussian.Tile
	weighted *kernel.Strip
	ones     []kernel.Strip
}

func newFastSteps(data *points.Set, kind clustering.Covariance, k, workers int) *fastSteps {
	f := &fastSteps{data: data, kind: kind}
	for range min(workers, data.Blocks()) {
		strips := kernel.NewStrips(2)
		kernel.Subtract(&strips[1], &strips[0], -1)
		f.workers = append(f.workers, &worker{gaussian.NewTile(k, data.Dims()), &strips[0], strips[1:]})
	}
	return f
}

func (f *fastSteps) adopt(ctx context.Context, labels []int32, centers [][]float64) error {
	f.share = func(tile *gaussian.Tile, from, to int) float64 {
		clear(tile.Shares)
		for i, label := range labels[from:to] {
			tile.Shares[label][i] = 1
		}
		return 0
	}
	_, err := f.pass(ctx, centers)
	return err
}

func (f *fastSteps) expect(ctx context.Context, components []gaussian.Component, means [][]float64, labels []int32) (float64, error) {
	f.share = func(tile *gaussian.Tile, from, to int) float64 { return tile.Share(components, labels[from:to]) }
	return f.pass(ctx, means)
}

func (f *fastSteps) maximize(ctx context.Context, old *clustering.Mixture) (*clustering.Mixture, error) {
	if f.sums.imprecise(old) {
		if _, err := f.pass(ctx, f.sums.means()); err != nil {
			return nil, err
		}
	}
	return f.sums.mixture(old), nil
}

// pass sums each block apart and then the blocks in order, so that the number of workers changes no bit.
func (f *fastSteps) pass(ctx context.Context, centers [][]float64) (logLik float64, err error) {
	const mostValues = 1 << 20 // in the sums that wait for their turn
	atOnce := max(len(f.workers), mostValues/(len(centers)*f.kind.Values(f.data.Dims())))
	f.sums = newMoments(f.kind, centers)
	for first := 0; first < f.data.Blocks(); first += atOnce {
		blocks := min(atOnce, f.data.Blocks()-first)
		sums, logLiks := make([]moments, blocks), make([]float64, blocks)
		err := parallel.For(ctx, len(f.workers), blocks, func(number, b int) {
			w := f.workers[number]
			sums[b] = newMoments(f.kind, centers)
			from, end := f.data.Block(first + b)
			for ; from < end && ctx.Err() == nil; from += kernel.StripRows {
				to := min(from+kernel.StripRows, end)
				w.Load(f.data.Columns, from, to)
				logLiks[b] += f.share(w.Tile, from, to)
				w.addTo(sums[b])
			}
		})
		if err != nil {
			return 0, err
		}
		for b := range blocks {
			f.sums.merge(sums[b])
			logLik += logLiks[b]
		}
	}
	return logLik, nil
}

// addTo is moments.add for every row of the tile.
func (w *worker) addTo(m moments) {
	for c, center := range m.centers {
		centered, shares := w.Centered(center), &w.Shares[c]
		kernel.AddDots(m.counts[c:c+1], shares, w.ones)
		kernel.AddDots(m.firsts[c], shares, centered)
		for i := range center {
			first := m.kind.FirstColumn(i)
			kernel.Multiply(w.weighted, shares, &centered[i])
			kernel.AddDots(m.seconds[c][m.kind.Cell(len(center), i, first):][:i-first+1], w.weighted, centered[first:])
		}
	}
}

func (m moments) merge(other moments) {
	add := func(sums, terms []float64) {
		for i, term := range terms {
			sums[i] += term
		}
	}
	add(m.counts, other.counts)
	for c := range m.centers {
		add(m.firsts[c], other.firsts[c])
		add(m.seconds[c], other.seconds[c])
	}
}
