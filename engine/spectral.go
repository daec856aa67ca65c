package engine

import (
	"cmp"
	"context"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/fit"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/points"
	"github.com/kstep/kstep/engine/internal/random"
	"github.com/kstep/kstep/engine/internal/replay"
	"github.com/kstep/kstep/engine/internal/spectral"
)

// Embedding is the graph of [Spectral] clustering, and where its eigenvectors put the rows.
type Embedding = clustering.Embedding

// Embedded is where a run of [Spectral] clustering stands.
type Embedded struct {
	*Embedding
	// Data has the Vectors as its columns.
	Data *Data
	// KMeans is the frame of k-means on that data, or nil before it starts.
	KMeans *Frame
}

func (c Config) spectral() method.Method {
	return spectral.Method{
		Neighbors: c.Neighbors, Distance: string(cmp.Or(c.Distance, Euclidean)), Power: c.Distance.searchPower(),
		KMeans: c.onEigenvectors,
	}
}

// onEigenvectors plans Lloyd's algorithm, with c's starts and the task's stop rule.
func (c Config) onEigenvectors(task method.Task, moved *points.Set) fit.Plan {
	task.Data, task.Metric, task.Empty = moved, metric.LeastSquares, EmptyRelocate
	stream := func(seed int32) random.Stream {
		stream := programs.orDefault(c.Like).random(seed)
		for range moved.Rows() { // scikit-learn draws so many for its eigenvectors, before the starts
			stream.Uniform()
		}
		return stream
	}
	return fit.Plan{Task: task, Method: lloyd, Init: c.namedInit(), Random: stream, Seed: c.Seed, Starts: c.Starts}
}

// embedded returns nil for a frame of another method. k-means' frames come from a run of its own, which repeats it.
func (r *Run) embedded(ctx context.Context, f *replay.Frame) (*Embedded, error) {
	if f.Embedding == nil {
		return nil, nil
	}
	inner := r.inner.Load()
	if inner == nil {
		data, err := NewData(f.Embedding.Vectors)
		if err != nil {
			return nil, err
		}
		plan := r.plan.Method.(spectral.Method).KMeans(r.plan.Task, data.set)
		inner = &Run{data: data, plan: plan, start: method.Start{Origin: f.Embedding.Start}}
		if inner.replay, err = replay.New(ctx, plan.Method, plan.Task, inner.start, nil); err != nil {
			return nil, err
		}
		r.inner.Store(inner)
	}
	if f.Number < clustering.KMeansStep {
		return &Embedded{f.Embedding, inner.data, nil}, nil
	}
	frame, err := inner.Frame(ctx, f.Number-clustering.KMeansStep)
	return &Embedded{f.Embedding, inner.data, frame}, err
}
