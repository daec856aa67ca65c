package report

import (
	"fmt"
	"strconv"

	"github.com/kstep/kstep/internal/report/page"
	"github.com/kstep/kstep/internal/text"
)

func (f Fit) pamEnding() string {
	r := f.Result
	start, picks := "The medoids were given", 0
	if r.Start.Rows == nil {
		picks = len(r.Sizes)
		start = "BUILD left a cost of " + text.Digits(r.Trace[picks-1].Cost, page.Digits)
	}
	if swaps := r.Iterations - picks - 1; swaps > 0 {
		return fmt.Sprintf("%s; after %s, no other lowers the cost.", start, text.Count(swaps, "swap"))
	}
	return start + ", and no swap lowers the cost."
}

// medoidNames says which rows the medoids are.
func (f Fit) medoidNames() string {
	rows := f.Problem.InputRows(f.Result.Medoids)
	numbers := text.Plural(len(rows), "row ", "rows ") + text.List(page.Each(rows, strconv.Itoa))
	if f.Problem.HasNames() {
		return fmt.Sprintf("%s (%s)", f.Problem.CallRows(f.Result.Medoids...), numbers)
	}
	return numbers
}
