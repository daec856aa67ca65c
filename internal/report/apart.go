package report

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/profile"
	"github.com/kstep/kstep/internal/text"
)

// apart says in a line for each cluster how large it is, and in which columns it stands out. An exercise is small
// enough to take in without it, and under --like the summary keeps to what the peer prints.
func (f Fit) apart(d *doc.Document, deviations [][]float64) {
	const fewestRows, mostClusters, mostTraits, mostLetters = 30, 30, 3, 54
	sizes, columns := f.Result.Sizes, f.Problem.Preparation.Columns
	isExercise := len(f.Result.Labels) < fewestRows
	if isExercise || len(sizes) < 2 || len(sizes) > mostClusters || f.Settings.Like != "" {
		return
	}
	table := method.ClusterTable(f.Settings.Names, len(sizes))
	table.AddTexts("size", text.Each(sizes, text.Int))
	table.AddTexts("share", text.Each(sizes, func(size int) string {
		return text.Percent(float64(size) / float64(len(f.Result.Labels)))
	}))
	table.AddTexts("stands out for", text.Each(deviations, func(z []float64) string {
		var traits []string
		for _, j := range largestFirst(z)[:min(len(z), mostTraits)] {
			high, low := "high ", "low "
			if columns[j].IsIndicator() {
				high, low = "often ", "seldom "
			}
			trait := map[bool]string{true: high, false: low}[z[j] > 0] + text.Printable(columns[j].Name)
			fits := traits == nil || len(strings.Join(traits, ", ")+", "+trait) <= mostLetters
			if fits && math.Abs(z[j]) >= profile.Notable {
				traits = append(traits, trait)
			}
		}
		return cmp.Or(strings.Join(traits, ", "), "no one column")
	}))
	d.Add(doc.Gap{}, table.FlushLeft(table.Columns()-1))
}

// deviations returns how far each cluster's mean of each column lies above that of all rows, in standard deviations.
// Those are of evenly spaced rows, so that a large fit takes no longer.
func (f Fit) deviations(means [][]float64) [][]float64 {
	const mostRead = 2000
	rows := f.Problem.Data.Rows()
	deviations, values := make([][]float64, len(means)), make([]float64, min(rows, mostRead))
	for j := range f.Problem.Preparation.Columns {
		for i := range values {
			values[i] = f.Problem.OwnValue(i*rows/len(values), j)
		}
		all := profile.Summarize(slices.DeleteFunc(slices.Clone(values), math.IsNaN))
		for cluster, mean := range means {
			deviations[cluster] = append(deviations[cluster], all.Deviation(mean[j]))
		}
	}
	return deviations
}

// largestFirst returns the indices of some values, from the one of greatest magnitude.
func largestFirst(values []float64) []int {
	order := make([]int, len(values))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(math.Abs(values[b]), math.Abs(values[a])) })
	return order
}

// tellingColumns returns the places of the columns whose centres are shown: all of a few, or else those that separate
// the clusters most, in the order of the file.
func (f Fit) tellingColumns(deviations [][]float64) []int {
	const mostInFull, ofMany = 30, 10
	between := make([]float64, len(f.Problem.Preparation.Columns))
	if len(between) <= mostInFull || f.Settings.Like != "" {
		return firstColumns(len(between))
	}
	for cluster, z := range deviations {
		for j := range z {
			between[j] += float64(float64(f.Result.Sizes[cluster]) * z[j] * z[j])
		}
	}
	return slices.Sorted(slices.Values(largestFirst(between)[:ofMany]))
}

// firstColumns returns the places of so many columns, or of as many as a table of centres can hold.
func firstColumns(count int) []int {
	const most = 64
	return largestFirst(make([]float64, min(count, most)))
}
