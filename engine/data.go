package engine

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/points"
	"github.com/kstep/kstep/internal/text"
)

// Data is a set of points to cluster. It is safe for concurrent use, and worth keeping between fits, because it
// remembers what they have in common. Only [NewData] makes one: functions that take a nil or zero Data return an error.
type Data struct {
	set       *points.Set
	totalSS   func() float64
	onSphere  func() bool // whether every row has length 1
	variables []Variable  // nil unless the data is mixed
}

// NewData takes one slice per column. They are not copied, and must not change afterwards.
// It refuses data without rows, values that are not finite, and values whose squares overflow.
func NewData(columns [][]float64) (*Data, error) {
	if err := checkShape(columns); err != nil {
		return nil, err
	}
	set, err := points.New(columns)
	if err != nil {
		return nil, err
	}
	if err := checkSpread(metric.Euclidean{}, set); err != nil {
		return nil, err
	}
	onSphere := func() bool {
		for _, point := range set.All(context.Background()) {
			if !metric.IsUnit(point) {
				return false
			}
		}
		return true
	}
	totalSS := func() float64 { return metric.TotalSS(set) }
	return &Data{set: set, totalSS: sync.OnceValue(totalSS), onSphere: sync.OnceValue(onSphere)}, nil
}

// checkMade refuses a Data that did not come from NewData.
func (d *Data) checkMade() error {
	if d == nil || d.set == nil {
		return errors.New("there is no data: make it with NewData")
	}
	return nil
}

func checkShape(columns [][]float64) error {
	switch {
	case len(columns) == 0:
		return errors.New("the data has no columns: give at least one column of numbers")
	case len(columns[0]) == 0:
		return errors.New("the data has no rows: give at least one point")
	case len(columns[0]) > math.MaxInt32:
		return fmt.Errorf("the data has %d rows: use a sample of at most %d", len(columns[0]), math.MaxInt32)
	}
	for j, column := range columns {
		if len(column) != len(columns[0]) {
			return fmt.Errorf("column %d has %s, but column 1 has %d: give columns of one length", j+1,
				text.Count(len(column), "row"), len(columns[0]))
		}
	}
	return nil
}

// The faults of data whose values are too large or too small, which scaling mends.
var (
	ErrOverflow = errors.New("overflow when they are squared and summed")
	ErrVanish   = points.ErrVanish
)

func checkSpread(distance metric.Distance, set *points.Set) error {
	if metric.Overflows(distance, set, set.Magnitudes) {
		return fmt.Errorf("values as large as %.3g %w: scale the data (--scale z), or use larger units",
			slices.Max(set.Magnitudes), ErrOverflow)
	}
	return nil
}

// Rows is the number of points.
func (d *Data) Rows() int {
	if d.set == nil {
		return 0
	}
	return d.set.Rows()
}

// Dims is the number of columns.
func (d *Data) Dims() int {
	if d.set == nil {
		return 0
	}
	return d.set.Dims()
}

// Row returns a copy of point i.
func (d *Data) Row(i int) []float64 { return d.set.Row(i) }

// Mean returns the mean of all the points: the grand mean.
func (d *Data) Mean() []float64 { return slices.Clone(d.set.Mean()) }

// TotalSS is the sum of squared distances from the points to their mean.
func (d *Data) TotalSS() float64 { return d.totalSS() }

// Distinct counts the rows that differ from each other, and stops counting at limit.
func (d *Data) Distinct(limit int) int { return d.set.Distinct(limit) }

func (d *Data) checkLabels(labels []int32, k int) error {
	if len(labels) != d.Rows() {
		return fmt.Errorf("there are %s for %s: give one label per row", text.Count(len(labels), "label"),
			text.Count(d.Rows(), "row"))
	}
	if row := slices.IndexFunc(labels, func(label int32) bool { return label < NoCluster || int(label) >= k }); row >= 0 {
		return fmt.Errorf("row %d has label %d, but k is %d: give labels from 0 to k-1, or NoCluster", row+1, labels[row], k)
	}
	return nil
}
