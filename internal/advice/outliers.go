package advice

import (
	"fmt"
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

const (
	farDeviations = 5    // from the mean; one normal value in 1.7 million lies beyond
	farShare      = 0.25 // of a column's variance, which its far values must hold to matter
	mostDropped   = 3    // more far rows than this are a tail, and are clipped
	tiny          = 2    // a cluster of no more rows is no group
)

// spread is a fitted column's mean, variance and greatest distance from the mean.
type spread struct{ mean, variance, reach float64 }

func spreadOf(values []float64) spread {
	var sum, squares, low, high float64
	first := values[0]
	for _, value := range values {
		value -= first
		sum, squares = sum+value, squares+float64(value*value)
		if value < low || value > high {
			low, high = min(low, value), max(high, value)
		}
	}
	mean := sum / float64(len(values))
	return spread{first + mean, squares/float64(len(values)) - float64(mean*mean), max(high-mean, mean-low)}
}

// farRows returns the few rows that hold much of a column's variance, if there are such.
func (s spread) farRows(values []float64) (far []int) {
	limit := farDeviations * math.Sqrt(s.variance)
	if s.reach <= limit {
		return nil
	}
	var farSquares float64
	restVaries, last := false, math.NaN()
	for row, value := range values {
		if distance := math.Abs(value - s.mean); distance > limit {
			far, farSquares = append(far, row), farSquares+float64(distance*distance)
		} else {
			restVaries, last = restVaries || (value != last && !math.IsNaN(last)), value
		}
	}
	isFlag, isGroup := !restVaries, len(far) > max(mostDropped, len(values)/100)
	isGroup = isGroup || (len(far) <= mostDropped && s.asFarAs(values, far) > mostDropped)
	if isFlag || isGroup || farSquares < farShare*s.variance*float64(len(values)) {
		return nil
	}
	return far
}

// asFarAs counts the values that lie nearly as far out as all of some rows. The limit may cut through a small group.
func (s spread) asFarAs(values []float64, rows []int) (count int) {
	const nearly = 0.8
	var farthest float64
	for _, row := range rows {
		farthest = max(farthest, math.Abs(values[row]-s.mean))
	}
	for _, value := range values {
		if math.Abs(value-s.mean) >= nearly*farthest {
			count++
		}
	}
	return count
}

// outliers passes over the columns that have little say, and those whose skew is to be mended first.
func outliers(problem *analysis.Problem, s settings.Settings, skewed []int, trial *trial) []Note {
	matrix, components := problem.Matrix, problem.Preparation.Components != nil
	spreads, variances := make([]spread, len(matrix.Columns)), make([]float64, len(matrix.Columns))
	var passes sync.WaitGroup
	for j, values := range matrix.Columns {
		passes.Go(func() {
			spreads[j] = spreadOf(values)
			variances[j] = spreads[j].variance
		})
	}
	passes.Wait()
	var rows []int
	var names []string
	leastSay := floats.Sum(variances) / float64(4*len(variances))
	for j, values := range matrix.Columns {
		if variances[j] < leastSay || slices.Contains(skewed, j) || (components && skewed != nil) {
			continue
		}
		if far := spreads[j].farRows(values); far != nil {
			rows, names = append(rows, far...), append(names, matrix.Names[j])
		}
	}
	rows = slices.Compact(slices.Sorted(slices.Values(rows)))
	where := fmt.Sprintf("more than %d standard deviations out in %s, enough to pull a centre away", farDeviations, text.QuotedList(names))
	switch {
	case rows == nil:
		return nil
	case len(rows) <= mostDropped:
		note := dropping(problem, s, rows)
		note.Kind = Outliers
		note.Text = fmt.Sprintf("%s %s %s; %s", called(problem, rows), text.Plural(len(rows), "lies", "lie"), where, note.Text)
		note.Fault = someRows(problem, rows) + text.Plural(len(rows), " lies", " lie") + " far out"
		return []Note{note}
	case s.Plan.Clip >= 1 || trial.harms(func(r *recipe) { r.Clip = 1 }):
		return nil
	}
	remedy := setting(settings.Clip, "1")
	return []Note{{
		Kind:  Outliers,
		Text:  fmt.Sprintf("%s lie %s; %s pulls each column in to its percentiles 1 and 99.", text.Count(len(rows), "row"), where, flag(remedy)),
		Fault: text.Count(len(rows), "row") + " lie far out", Action: "clip", Done: "each column is pulled in to its percentiles 1 and 99", Remedy: remedy,
	}}
}

// tinyClusters is silent where k is so large that small clusters are to be expected.
func tinyClusters(problem *analysis.Problem, s settings.Settings, labels []int32, sizes []int) []Note {
	const leastMeanSize = 10
	var clusters []string
	for cluster, size := range sizes {
		if size > 0 && size <= tiny {
			clusters = append(clusters, fmt.Sprint(cluster+1))
		}
	}
	if clusters == nil || len(labels) < leastMeanSize*len(sizes) {
		return nil
	}
	var rows []int
	for row, label := range labels {
		if label >= 0 && sizes[label] <= tiny {
			rows = append(rows, row)
		}
	}
	if slices.Contains(sizes, tiny) && newTrial(problem, s).needless(rows) { // a pair may be a group, but not one row
		return nil
	}
	note := dropping(problem, s, rows)
	note.Kind = TinyClusters
	subject := text.Plural(len(clusters), "cluster ", "clusters ") + text.ShortList(clusters) + text.Plural(len(clusters), " has", " have")
	note.Fault = fmt.Sprintf("%s only %s", subject, text.Count(len(rows), "row"))
	note.Text = fmt.Sprintf("%s (%s), too few for a group; %s", text.Capital(note.Fault), someRows(problem, rows), note.Text)
	return []Note{note}
}

// dropping begins a note whose remedy leaves out some fitted rows. Its text is the remedy's clause.
func dropping(problem *analysis.Problem, s settings.Settings, rows []int) Note {
	remedy := setting(settings.DropRows, s.WithDroppedRows(problem.InputRows(rows)...))
	return Note{
		Text: fmt.Sprintf("%s leaves %s out.", flag(remedy), text.Plural(len(rows), "it", "them")), Action: "drop " + text.Count(len(rows), "row"),
		Done: someRows(problem, rows) + text.Plural(len(rows), " is", " are") + " left out", Remedy: remedy,
	}
}

// called begins a sentence with some rows, without changing the case of a name.
func called(problem *analysis.Problem, rows []int) string {
	if problem.HasNames() {
		return someRows(problem, rows)
	}
	return text.Capital(someRows(problem, rows))
}

func someRows(problem *analysis.Problem, rows []int) string {
	const most = 6
	words := problem.CallRows(rows[:min(len(rows), most)]...)
	if problem.Table.Sampled() && !problem.HasNames() {
		words += " of the sample"
	}
	if len(rows) > most {
		words += ", among others"
	}
	return words
}
