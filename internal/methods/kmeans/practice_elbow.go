package kmeans

import (
	"context"
	"math/rand/v2"
	"strconv"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/exercise"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
)

const (
	topicElbow exercise.Topic = "reading an elbow"

	lowestSS    exercise.Mistake = "the lowest within SS for the elbow"
	largestFall exercise.Mistake = "the largest fall for the elbow"
	besideBend  exercise.Mistake = "a k beside the bend"
)

// AskMore asks for the elbow of other data, since a handful of points has none to speak of.
func (Method) AskMore(ctx context.Context, dice *rand.Rand) (exercise.Question, error) {
	const mostK = 8
	groups := 3 + dice.IntN(4)
	data, err := engine.NewData(farGroups(dice, groups))
	if err != nil {
		return exercise.Question{}, err
	}
	choice, err := engine.Sweep(ctx, data, engine.Config{Init: engine.GreedyPlusPlus, Starts: 10},
		engine.SweepOptions{MaxK: mostK})
	if err != nil {
		return exercise.Question{}, err
	}
	if choice.Best.Elbow != groups {
		return exercise.Question{}, exercise.ErrUnfit
	}
	chart, table := &plot.Chart{Title: "within SS", XLabel: "k", First: 1, Fine: true}, doc.NewTable("k", "within SS")
	for _, row := range choice.Rows {
		chart.Values = append(chart.Values, row.Cost)
		table.Add(strconv.Itoa(row.K), text.Fixed(row.Cost, 0))
	}
	fallTo := func(k int) string { return text.Fixed(chart.Values[k-2]-chart.Values[k-1], 0) }
	q := exercise.Question{
		ID: exercise.ID{Topic: topicElbow}, Stage: "Choosing k", Form: exercise.AsOption,
		Text:  "This chart is of other data. At which k is the elbow?",
		Board: exercise.Board{Chart: chart, Given: doc.Document{table}},
		Key:   exercise.Key{Right: exercise.Pick(groups - 1)},
		Hint:  "Find the last k that is reached by a steep fall. After it, the line is nearly flat.",
		Working: doc.Document{doc.Say("It falls by about %s on the way to k = %d, and by only %s on the way to %d.",
			fallTo(groups), groups, fallTo(groups+1), groups+1)},
	}
	for k := 1; k <= mostK; k++ {
		q.Options = append(q.Options, strconv.Itoa(k))
	}
	q.Slip(lowestSS, exercise.Pick(mostK-1), "That has the lowest within SS, but so does the largest k of any chart.")
	q.Slip(besideBend, exercise.Pick(groups), "That is one past the bend: the step to it gains little.")
	if chart.Values[0]-chart.Values[1] > chart.Values[1]-chart.Values[2] {
		q.Slip(largestFall, exercise.Pick(1), "The largest fall ends there, but the next is steep too.")
	}
	q.Slip(besideBend, exercise.Pick(groups-2), "That is where the last steep fall begins, not where it ends.")
	return q, nil
}

// farGroups returns the columns of groups that each lie far out along an axis of their own. So every group that gets
// its own centroid lowers the within SS by a good part, and the bend is plain.
func farGroups(dice *rand.Rand, groups int) [][]float64 {
	const size = 10
	columns := make([][]float64, groups)
	for group := range columns {
		far := 14 + dice.IntN(14)
		for row := range groups * size {
			value := dice.IntN(7)
			if row/size == group {
				value += far
			}
			columns[group] = append(columns[group], float64(value))
		}
	}
	return columns
}
