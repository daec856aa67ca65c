package profile

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/prepare"
)

const (
	trainingRows = 20_000 // about; shared equally among the clusters
	mostFeatures = 60
	mostDigits   = 12 // of a threshold
)

// training is the rows that rules are learnt from.
type training struct {
	labels   []int32
	weights  []float64 // how many rows of its cluster each stands for
	features []feature
}

// feature is what conditions can be put on.
type feature struct {
	condition Condition // without its threshold and side
	values    []float64
	order     []int32   // the rows that have a value, from the least
	cuts      []float64 // for each of order, a threshold between it and the next, or NaN
	cutPlaces []int32   // those at which cuts is not NaN
}

func (c Clustering) newTraining(ctx context.Context, columns []Column, members [][]int32) (*training, error) {
	t, random := &training{}, rand.New(rand.NewPCG(1, 1))
	var rows []int32
	for cluster, all := range members {
		sample := all
		if most := max(trainingRows/len(members), 1); len(c.Labels) > trainingRows && len(all) > most {
			sample = make([]int32, most)
			for i := range sample { // one from each stretch of the file, which may be sorted
				from, to := i*len(all)/most, (i+1)*len(all)/most
				sample[i] = all[from+random.IntN(to-from)]
			}
		}
		for _, row := range sample {
			rows, t.labels = append(rows, row), append(t.labels, int32(cluster))
			t.weights = append(t.weights, float64(len(all))/float64(len(sample)))
		}
	}
	for _, column := range columns {
		for _, in := range c.Problem.Preparation.Columns {
			if in.TableColumn == column.TableColumn && len(t.features) < mostFeatures && ctx.Err() == nil {
				t.features = append(t.features, c.newFeature(column, in, rows))
			}
		}
	}
	return t, ctx.Err()
}

func (c Clustering) newFeature(column Column, in prepare.Column, rows []int32) feature {
	f := feature{condition: Condition{Column: column.Name, TableColumn: in.TableColumn, Level: in.Level}, values: make([]float64, len(rows))}
	for i, row := range rows {
		f.values[i] = in.ValueIn(&c.Problem.Table.Columns[in.TableColumn], c.tableRow(row))
		if !math.IsNaN(f.values[i]) {
			f.order = append(f.order, int32(i))
		}
	}
	slices.SortFunc(f.order, func(a, b int32) int { return cmp.Compare(f.values[a], f.values[b]) })
	f.cuts = slices.Repeat([]float64{math.NaN()}, len(f.order))
	for i := 1; i < len(f.order); i++ {
		if low, high := f.values[f.order[i-1]], f.values[f.order[i]]; low < high {
			f.cuts[i-1] = roundBetween(low, high, column.All.SD)
		}
		if !math.IsNaN(f.cuts[i-1]) {
			f.cutPlaces = append(f.cutPlaces, int32(i-1))
		}
	}
	return f
}

// roundBetween returns the number with the fewest digits from low up to, but not including, high: of several, the nearest to the middle.
// It returns NaN if that takes more than three digits, and steps finer than a hundredth of sd: nobody would read such a threshold.
func roundBetween(low, high, sd float64) float64 {
	if low <= 0 && 0 < high {
		return 0
	}
	middle := float64(low/2) + float64(high/2)
	exponent := int(math.Floor(num.Log10(math.Abs(middle))))
	for digits := 1; digits <= mostDigits; digits++ {
		step := math.Pow10(exponent + 1 - digits)
		if digits > 3 && step < sd/100 {
			break
		}
		// Most gaps lie well between two steps, which is far quicker to see than to round in decimal.
		const margin = 1e-3
		if below := math.Floor(middle / step); low/step > below+margin && high/step < below+1-margin {
			continue
		}
		for _, near := range []float64{middle, low} { // the middle may round up to high itself
			rounded, _ := strconv.ParseFloat(strconv.FormatFloat(near, 'e', digits-1, 64), 64) // an overflow gives infinity, which fails below
			if low <= rounded && rounded < high {
				return rounded
			}
		}
	}
	return math.NaN()
}
