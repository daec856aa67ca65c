package engine

import (
	"context"
	"slices"
)

// Init is a way to choose the starting centroids.
type Init string

// initialisers registers the ways to start, the default first.
func initialisers() []initialiser {
	return []initialiser{
		{RandomPoints, "k rows drawn at random, as R does", drawRandomPoints},
		{RandomPartition, "the means of a random split of the rows into k groups", drawRandomPartition},
		{KMeansPlusPlus, "rows drawn one by one, in proportion to squared distance from those before", drawKMeansPlusPlus},
		{GreedyPlusPlus, "like kmeans++, keeping the best of several draws at each pick", drawGreedyPlusPlus},
		{Farthest, "a random row, then always the row farthest from those before", drawFarthest},
	}
}

type initialiser struct {
	name    Init
	summary string
	draw    func(context.Context, drawing) (opening, error)
}

// drawing is what an initialiser works with.
type drawing struct {
	data    *Data
	config  Config // resolved
	random  *random
	workers int
	// release may be called when no more random numbers are needed, so that the next start need not wait.
	release func()
	// progress may be told what share of a long drawing is done.
	progress func(share float64)
}

// soleDrawing is for the only start of a fit.
func soleDrawing(d *Data, c Config) drawing {
	return drawing{
		data: d, config: c, random: newRandom(c.Seed), workers: d.workers(),
		release: func() {}, progress: soleMeter(c.Progress).reachShare,
	}
}

// Start is where a run began. Given back as Config.StartRows and Config.StartCenters, it repeats the run.
type Start struct {
	Rows    []int // nil unless the centres are rows
	Centers [][]float64
}

// opening is a Start, with what there is to show of how it came about.
type opening struct {
	Start
	// chances is set if the rows were picked one by one. It turns each row's squared distance from the picks so far
	// into its probability of being drawn next, in place.
	chances func(distances []float64)
	labels  []int32 // to show at step 0, if any
	empties []EmptyEvent
	end     Ending // Running, unless the run is over before its first step
}

func (d *Data) openingAt(rows []int) opening {
	return opening{Start: Start{Rows: rows, Centers: d.points(rows)}}
}

// draw makes the next start: the explicit one if there is one.
func (dr drawing) draw(ctx context.Context) (opening, error) {
	c := dr.config
	switch solve := c.Algorithm.method().solve; {
	case solve != nil:
		labels, err := solve(ctx, dr.data, c.K, dr.progress)
		if err != nil {
			return opening{}, err
		}
		return opening{Start: Start{Centers: dr.data.means(labels, c.K, dr.workers)}, labels: labels, end: ProvenOptimal}, nil
	case len(c.StartRows) > 0:
		return dr.data.openingAt(slices.Clone(c.StartRows)), nil
	case len(c.StartCenters) > 0:
		return opening{Start: Start{Centers: cloneCenters(c.StartCenters)}}, nil
	default:
		return c.Init.initialiser().draw(ctx, dr)
	}
}

// Inits lists the initialisers, the default first.
func Inits() []Init {
	var names []Init
	for _, entry := range initialisers() {
		names = append(names, entry.name)
	}
	return names
}

// Summary says in a line how the initialiser works. It is empty for an unknown name.
func (i Init) Summary() string { return i.initialiser().summary }

func (i Init) initialiser() initialiser {
	for _, entry := range initialisers() {
		if entry.name == i {
			return entry
		}
	}
	return initialiser{}
}
