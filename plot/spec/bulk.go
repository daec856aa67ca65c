package spec

import (
	"slices"

	"github.com/kstep/kstep/internal/num"
)

const (
	fewestForBulk = 30   // with fewer points, each one matters
	bulkSample    = 2000 // points enough to place the 1st and 99th percentiles
	trimmedShare  = 0.01 // at each end of an axis
	fenceShare    = 0.15 // of the trimmed range: points this far beyond it still belong to the bulk
	margin        = 0.04 // of the bulk's range, left free at each side
)

// findBulk returns a view without the outliers, if they would leave the other points only a small part of either axis.
func (c *Cloud) findBulk() *Bounds {
	var xs, ys []float64
	for _, row := range c.Sample(bulkSample) {
		if p := c.At(row); p.Finite() {
			xs, ys = append(xs, p.X), append(ys, p.Y)
		}
	}
	if len(xs) < fewestForBulk {
		return nil
	}
	// Small data is read point by point, so its outliers stay in view unless they are very far.
	squeeze := 2.0
	if len(xs) < 500 {
		squeeze = 5
	}
	all, bulk := c.extent, new(Bounds)
	bulk.Min.X, bulk.Max.X = bulkOf(xs, all.Min.X, all.Max.X)
	bulk.Min.Y, bulk.Max.Y = bulkOf(ys, all.Min.Y, all.Max.Y)
	if all.Max.X-all.Min.X > squeeze*(bulk.Max.X-bulk.Min.X) || all.Max.Y-all.Min.Y > squeeze*(bulk.Max.Y-bulk.Min.Y) {
		return bulk
	}
	return nil
}

// bulkOf is the range of an axis without its far values, and with a margin. It sorts the sample.
func bulkOf(sample []float64, least, most float64) (low, high float64) {
	slices.Sort(sample)
	trimmed := max(int(trimmedShare*float64(len(sample))), 1)
	low, high = sample[trimmed], sample[len(sample)-1-trimmed]
	if low == high || !num.Finite(most-least) {
		return least, most // the few other values are all that there is to see
	}
	fence := fenceShare * (high - low)
	low, high = max(low-fence, least), min(high+fence, most)
	return low - margin*(high-low), high + margin*(high-low)
}

// Sample lists at most limit rows, always the same ones. It cuts the data into equal stretches, and takes a row from
// a different place in each, since data often repeats with a period.
func (c *Cloud) Sample(limit int) []int {
	sample := make([]int, max(min(c.Rows(), limit), 0))
	for i := range sample {
		from, to := i*c.Rows()/len(sample), (i+1)*c.Rows()/len(sample)
		sample[i] = from + int(num.Hash(i))%(to-from)
	}
	return sample
}
