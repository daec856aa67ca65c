package prepare

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/text"
)

// Describe says what was done to the data that was fitted: a sentence for each step taken, in order.
func (p *Preparation) Describe() []string {
	steps := []string{
		p.droppedSentence(), p.encodedSentence(), p.filledSentence(), p.clippedSentence(), p.loggedSentence(),
		p.scaledSentence(), p.componentsSentence(), p.spaceSentence(),
	}
	return slices.DeleteFunc(steps, func(sentence string) bool { return sentence == "" })
}

// Sources returns the table's names of the columns that pass a test, each once.
func (p *Preparation) Sources(test func(Column) bool) []string {
	var names []string
	for _, c := range p.Columns {
		if test(c) {
			names = append(names, c.Source)
		}
	}
	return slices.Compact(names)
}

func (p *Preparation) droppedSentence() string {
	if len(p.dropped) == 0 {
		return ""
	}
	numbers := make([]string, len(p.dropped))
	for i, row := range p.dropped {
		numbers[i] = fmt.Sprint(row + 1)
	}
	return fmt.Sprintf("Left out %s %s.", text.Plural(len(numbers), "row", "rows"), text.ShortList(numbers))
}

func (p *Preparation) encodedSentence() string {
	encoded := p.Sources(Column.IsIndicator)
	if encoded == nil {
		return ""
	}
	if p.Space.Gaps != nil {
		return fmt.Sprintf("Took %s as categories.", text.QuotedList(encoded))
	}
	return fmt.Sprintf("Encoded %s as one 0/1 column per value.", text.QuotedList(encoded))
}

func (p *Preparation) filledSentence() string {
	if !p.plan.Missing.Fills() {
		return ""
	}
	gaps := 0
	for j, c := range p.Columns {
		if j == 0 || c.Source != p.Columns[j-1].Source {
			gaps += c.Filled
		}
	}
	if gaps == 0 {
		return fmt.Sprintf("Found no gap to fill with its column's %s.", p.plan.Missing)
	}
	return fmt.Sprintf("Filled %s in %s with the column's %s.", text.Count(gaps, "gap"), text.QuotedList(p.Sources(func(c Column) bool { return c.Filled > 0 })), p.plan.Missing)
}

func (p *Preparation) clippedSentence() string {
	if p.plan.Clip == 0 {
		return ""
	}
	clipped := 0
	for _, c := range p.Columns {
		clipped += c.Clipped
	}
	which := "each column"
	if slices.ContainsFunc(p.Columns, func(c Column) bool { return c.Flag && !c.IsIndicator() }) {
		which += " but those of 0 and 1"
	}
	return fmt.Sprintf("Clipped %s to its percentiles %s and %s, which moved %s.",
		which, text.Digits(p.plan.Clip, 9), text.Digits(100-p.plan.Clip, 9), text.Count(clipped, "value"))
}

func (p *Preparation) loggedSentence() string {
	switch logged := p.Sources(func(c Column) bool { return c.Log }); {
	case logged == nil:
		return ""
	case len(logged) == len(p.Columns) && len(logged) > 1:
		return "Took log(1 + x) of every column."
	default:
		return fmt.Sprintf("Took log(1 + x) of %s.", text.QuotedList(logged))
	}
}

func (p *Preparation) scaledSentence() string {
	switch spared := p.Sources(func(c Column) bool { return c.Spared }); {
	case spared == nil:
	case slices.ContainsFunc(p.Columns, func(c Column) bool { return !c.Spared }):
		return fmt.Sprintf("Left the 0s and 1s of %s as they are, and scaled each other column to mean 0 and "+
			"standard deviation 1.", text.QuotedList(spared))
	default:
		return "Scaled nothing, since every column holds only 0 and 1."
	}
	return map[datasets.Scale]string{
		datasets.ScaleZ:     "Scaled each column to mean 0 and standard deviation 1.",
		datasets.ScaleRange: "Scaled each column to run from 0 to 1.",
	}[p.Scaling.Scale]
}

func (p *Preparation) componentsSentence() string {
	if p.Components == nil {
		return ""
	}
	count := len(p.Components.Explained)
	return fmt.Sprintf("Fitted the first %s of %d, with %s of the variance.",
		text.Plural(count, "principal component", text.Count(count, "principal component")), len(p.Columns), text.Percent(floats.Sum(p.Components.Explained)))
}
