package checking

import (
	"fmt"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/text"
)

// Sentence gives the verdict.
func (c *Check) Sentence() doc.Sentence {
	differing := len(c.Differing)
	differ := fmt.Sprintf("%s of %s %s from the run's result.",
		text.Int(differing), text.Count(len(c.Labels), "row"), text.Plural(differing, "differs", "differ"))
	if more := len(c.Rows()) - differing; more > 0 {
		differ += fmt.Sprintf(" %s more %s nearer to another centre.", text.Int(more),
			text.Plural(more, "agrees with it, but is", "agree with it, but are"))
	}
	switch {
	case c.Verdict == Same:
		return doc.Sentence{Lead: "The same.", Body: "Your labels are the run's result, up to the clusters' numbering."}
	case c.Verdict == Unfinished:
		when := fmt.Sprintf("in iteration %d", c.Reached)
		if c.Reached == 0 {
			when = "before its first iteration"
		}
		return doc.Sentence{Lead: "Unfinished.", Warning: true, Body: fmt.Sprintf(
			"The run has your labels %s, but goes on to iteration %d. %s", when, c.Iteration, differ)}
	case c.Verdict == OtherOptimum && c.Settings.Traits().Centers:
		return doc.Sentence{Lead: "Another local optimum.", Body: differ}
	case c.Verdict == OtherOptimum:
		return doc.Sentence{Lead: "Just as valid.", Body: differ}
	case c.Why == "":
		return doc.Sentence{Lead: "Not the run's.", Body: differ, Warning: true}
	}
	return doc.Sentence{Lead: "Wrong.", Body: differ, Warning: true}
}

// Reasons says why, and what to look at next, a sentence or two at a time.
func (c *Check) Reasons() []string {
	var reasons []string
	if k := len(c.Given.Names); k != c.K() && c.Verdict == Wrong {
		reasons = append(reasons,
			fmt.Sprintf("Your labels have %s, but the run has %d.", text.Count(k, "cluster"), c.K()))
	}
	switch {
	case c.Verdict == Same && !c.End.Converged():
		return []string{"The run itself was stopped before it had converged."}
	case c.Verdict == Same:
		return nil
	case c.Verdict == Unfinished:
		return []string{"Look at your stopping rule and your limit on the iterations."}
	}
	reasons = append(reasons, c.Why, c.Cause, c.advice())
	return slices.DeleteFunc(reasons, func(reason string) bool { return reason == "" })
}

// advice is for labels whose cause was not found.
func (c *Check) advice() string {
	sorted := func(sizes []int) []int { return slices.Sorted(slices.Values(sizes)) }
	const manyRows = 10
	switch {
	case c.Cause != "" && (c.Verdict == Wrong || c.Tie == "" || !c.Settings.HasExplicitStart()),
		len(c.Given.Names) != c.K():
		return ""
	case c.Verdict == Wrong && len(c.Differing) >= manyRows && slices.Equal(sorted(c.Own.Sizes), sorted(c.Sizes)):
		return "The clusters have just the run's sizes, so see whether your rows are in the data's order."
	case c.Why == "":
		return "kstep cannot tell whether " + methods.Words(c.Settings).Name +
			" could end at them by another start or a tie."
	case c.Tie != "" && c.Settings.HasExplicitStart():
		return c.Tie
	case c.Verdict == OtherOptimum && c.Settings.HasExplicitStart():
		return "This start does not lead there, so see whether your program really begins from it."
	case c.Verdict == OtherOptimum && c.Settings.HasRestarts():
		return "To follow your own run, give its start: --start-rows, --centers, or --seed with --like."
	case c.Strays != nil:
		return "Look at your distances, your update of the centres, and whether your loop runs until no row moves."
	}
	return ""
}

// Costs names what the run lowers, or else the within SS, and gives it for the labels and for the run.
func (c *Check) Costs() (name string, own, run float64) {
	if c.Center == "" || c.Settings.Traits().LeastSquares {
		return "within SS", c.Own.WithinSS, c.WithinSS
	}
	return c.Settings.CostName(), c.OwnCost, c.Cost
}

// Rows lists the rows that differ from the run's, beginning with those that are nearer to another centre, and then
// the other rows that are.
func (c *Check) Rows() []int {
	if c.Verdict == Same {
		return nil
	}
	var both, differing, strays []int
	for _, stray := range c.Strays {
		if _, differs := slices.BinarySearch(c.Differing, int32(stray.Row)); differs {
			both = append(both, stray.Row)
		} else {
			strays = append(strays, stray.Row)
		}
	}
	for _, row := range c.Differing {
		if _, isStray := c.stray(int(row)); !isStray {
			differing = append(differing, int(row))
		}
	}
	return slices.Concat(both, differing, strays)
}

func (c *Check) stray(row int) (method.Stray, bool) {
	i, found := slices.BinarySearchFunc(c.Strays, row, func(s method.Stray, row int) int { return s.Row - row })
	if !found {
		return method.Stray{}, false
	}
	return c.Strays[i], true
}

// Table gives each of some rows its label, the run's in the same terms, and any nearer centre with both distances.
func (c *Check) Table(rows []int) doc.Table {
	table := doc.NewTable("row", "yours", "run's", "nearest", "to yours", "to nearest")
	for _, row := range rows {
		var nearest, toOwn, toNearest string
		if stray, ok := c.stray(row); ok {
			nearest = c.Given.Name(stray.Nearest)
			toOwn, toNearest = text.Number(stray.ToOwn)+c.Settings.Unit(), text.Number(stray.ToNearest)+c.Settings.Unit()
		}
		table.Add(c.Problem.RowName(row), c.Given.Name(c.Given.Labels[row]), c.inOwnTerms(c.Labels[row]),
			nearest, toOwn, toNearest)
	}
	if c.Strays == nil {
		table = table.Pick(0, 1, 2)
	}
	return table.FlushLeft(0)
}

// inOwnTerms names a cluster of the run by the given label that it is paired with.
func (c *Check) inOwnTerms(cluster int32) string {
	if cluster == engine.NoCluster {
		return c.Given.Name(cluster)
	}
	if partner := c.Matching.Match[cluster]; partner >= 0 {
		return c.Given.Names[partner]
	}
	return "another"
}
