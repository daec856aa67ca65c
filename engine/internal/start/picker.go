package start

import (
	"context"
	"math"
	"slices"

	"github.com/kstep/kstep/engine/internal/kernel"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/parallel"
	"github.com/kstep/kstep/engine/internal/points"
	"github.com/kstep/kstep/internal/num"
)

// picker serves the initialisers that pick rows one by one. It knows each row's squared distance from the nearest
// pick so far, and makes one pass over the data per pick, however many candidates there are.
type picker struct {
	Request
	picked []int

	// distances is updated a strip of rows at a time, and only when needed, so a strip may not reflect the last pick
	// yet.
	distances []float64
	applied   []int     // per strip, the number of picks that distances reflects
	latest    []float64 // the last pick
	stripSums []float64 // of the distances, with every pick counted
	scratch   [][]float64
}

// stripRows is small enough that a strip stays in the processor's cache while all the candidates are tried on it.
const (
	stripRows      = 512
	stripsPerBlock = points.BlockRows / stripRows
)

// unlimited is a strip's distances before the first pick.
var unlimited = slices.Repeat([]float64{math.Inf(1)}, stripRows)

func newPicker(r Request) *picker {
	d := r.Data
	p := &picker{Request: r, distances: make([]float64, d.Rows())}
	p.applied = make([]int, (d.Rows()+stripRows-1)/stripRows)
	for range min(r.Workers, d.Blocks()) {
		p.scratch = append(p.scratch, kernel.Aligned[float64]((1+kernel.TrialCenters)*min(d.Rows(), stripRows)))
	}
	return p
}

// stripOf returns where a strip's distances are kept, and their values as they stand.
func (p *picker) stripOf(strip int) (distances, current []float64) {
	distances = p.distances[strip*stripRows : min((strip+1)*stripRows, p.Data.Rows())]
	if p.applied[strip] == 0 {
		return distances, unlimited[:len(distances)]
	}
	return distances, distances
}

// strip returns the up-to-date distances of one strip of rows.
func (p *picker) strip(strip int) []float64 {
	distances, current := p.stripOf(strip)
	if p.applied[strip] == len(p.picked) {
		return current
	}
	p.Metric.Nearer(distances, current, p.Data.Columns, strip*stripRows, p.latest)
	p.applied[strip] = len(p.picked)
	return distances
}

// trial prepares the kernel that tries several candidates at once. It takes none if that kernel does not apply.
func (p *picker) trial(centers [][]float64) kernel.Trial {
	if _, euclidean := p.Metric.Distance.(metric.Euclidean); !euclidean || p.latest == nil || p.Data.Rows() < stripRows {
		return kernel.Trial{}
	}
	return kernel.NewTrial(p.latest, centers)
}

// pickBest picks the first of the candidate rows that leaves the least sum of squared distances.
func (p *picker) pickBest(ctx context.Context, candidates ...int) error {
	centers := p.Data.Points(candidates)
	sums := points.NewMatrix(len(candidates), len(p.applied))
	trial := p.trial(centers)
	err := parallel.For(ctx, p.Workers, p.Data.Blocks(), func(worker, b int) {
		for strip := b * stripsPerBlock; strip < min((b+1)*stripsPerBlock, len(p.applied)); strip++ {
			tried := 0
			if distances, current := p.stripOf(strip); trial.Candidates > 0 && kernel.CanTry(len(distances)) {
				found := trial.Try(distances, current, p.scratch[worker], p.Data.Columns, strip*stripRows)
				p.applied[strip], tried = len(p.picked), trial.Candidates
				for c, sum := range found[:tried] {
					sums[c][strip] = sum
				}
			}
			distances := p.strip(strip)
			for c := tried; c < len(centers); c++ {
				sums[c][strip] = p.Metric.Nearer(p.scratch[worker][:len(distances)], distances, p.Data.Columns, strip*stripRows, centers[c])
			}
		}
	})
	best, least := 0, math.Inf(1)
	for c := range candidates {
		if sum := num.Sum(sums[c]); sum < least {
			best, least = c, sum
		}
	}
	p.picked = append(p.picked, candidates[best])
	p.latest, p.stripSums = centers[best], sums[best]
	p.Progress(float64(len(p.picked)) / float64(p.K))
	return err
}

// rowAtShare lays the rows end to end, each as long as its distance, and returns the one at that share of the way.
func (p *picker) rowAtShare(share float64) int {
	strip, rest := locate(p.stripSums, float64(share*num.Sum(p.stripSums)))
	if strip < 0 {
		return p.firstNewRow()
	}
	row, _ := locate(p.strip(strip), rest)
	return strip*stripRows + row
}

// locate returns the item that covers position, and how far into it that is. If rounding takes position past the
// end, it returns the last item of any length, or -1 if there is none.
func locate(lengths []float64, position float64) (item int, rest float64) {
	item = -1
	for i, length := range lengths {
		if length > 0 {
			item, rest = i, position
			position -= length
			if position < 0 {
				break
			}
		}
	}
	return item, rest
}

func (p *picker) farthestRow() int {
	row, farthest := -1, 0.0
	for strip := range p.applied {
		for i, distance := range p.strip(strip) {
			if distance > farthest {
				row, farthest = strip*stripRows+i, distance
			}
		}
	}
	if row < 0 {
		return p.firstNewRow()
	}
	return row
}

// firstNewRow is the last resort, when the rows that remain are so close to the picks that their squared distances
// round to 0.
func (p *picker) firstNewRow() int {
	row := 0
	for p.Data.Repeats(row, p.picked) {
		row++
	}
	return row
}

// Chances returns each row's probability of being drawn next, once the first so many rows of a start are picked.
func Chances(ctx context.Context, task method.Task, start method.Start, picks int) ([]float64, error) {
	if rows := task.Data.Rows(); picks == 0 {
		return slices.Repeat([]float64{1 / float64(rows)}, rows), nil
	}
	chances, err := metric.ToNearest(ctx, task.Metric.Distance, task.Data, start.Centers[:picks])
	start.Chances(chances)
	return chances, err
}
