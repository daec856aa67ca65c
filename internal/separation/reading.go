package separation

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kstep/kstep/internal/text"
)

// Reading sums up the gaps in a word or two.
type Reading string

// The readings.
const (
	Clear   Reading = "clear"      // there is a gap between every two clusters
	Narrow  Reading = "thinning"   // the same, but some of the gaps hold a good many rows
	Some    Reading = "some"       // there are gaps, but not between all the clusters
	None    Reading = "none found" // there are rows enough to have shown one
	TooFew  Reading = "too few rows"
	Nothing Reading = "no pair" // there are not two clusters
)

// Reading judges the clusters that could be tested.
func (g Gaps) Reading() Reading {
	tested := len(slices.Concat(g.Islands...))
	switch {
	case tested+len(g.Untested) < 2:
		return Nothing
	case len(g.Islands) < 2 && g.Doubtful:
		return TooFew
	case len(g.Islands) < 2:
		return None
	case len(g.Islands) < tested:
		return Some
	case g.Thin:
		return Narrow
	}
	return Clear
}

// Brief says in one sentence what was found, and which clusters that leaves out. It is "" without two clusters.
func (g Gaps) Brief() string {
	subject := "The clusters"
	if g.Untested != nil {
		subject = "Clusters " + text.FromOne(slices.Sorted(slices.Values(slices.Concat(g.Islands...))))
	}
	var found string
	switch g.Reading() {
	case Nothing:
		return ""
	case TooFew:
		return g.tooFew()
	case Clear:
		found = subject + " stand well apart, with few or no rows between them."
	case Narrow:
		found = subject + " are distinct: the rows thin out between them, though not everywhere to a clear gap."
	case Some:
		found = g.someGaps()
	case None:
		if g.Unsure != nil {
			subject = text.Clusters(g.sure(g.Islands[0]))
		}
		found = "No gap was found between " + strings.ToLower(subject) + "."
	}
	if g.Unsure != nil {
		found += " " + g.haveTooFew(g.Unsure) + " to tell."
	}
	if g.Untested != nil {
		found += " " + g.haveTooFew(g.Untested) + " to test."
	}
	return found
}

// Full is Brief with what it rests on, for a reader of the report.
func (g Gaps) Full() string {
	said, reading := g.Brief(), g.Reading()
	if reading == None {
		said += " From one cluster to the next, the rows thin out no more than they can in data without groups, " +
			"so the clusters may be only a handy way to divide the rows."
	}
	if g.Stepped && (reading == None || reading == Some) {
		said += " A step from one value of a column to the next, as from 0 to 1, does not count as a gap."
	}
	if g.Sample > 0 && reading != Nothing {
		said += " That is from a sample of " + text.Count(g.Sample, "row") + "."
	}
	return said
}

func (g Gaps) tooFew() string {
	if slices.ContainsFunc(g.Islands, func(island []int) bool { return len(island) > 1 }) {
		return "No gap was found, but the clusters have too few rows" + g.inSample() + " to rule one out."
	}
	if len(g.Islands) == 1 {
		return g.haveTooFew(g.Untested) + " to tell a gap from chance."
	}
	return "The clusters have too few rows" + g.inSample() + " to tell a gap from chance."
}

// sure returns those of an island's clusters that have rows enough for the lack of a gap to mean something.
func (g Gaps) sure(island []int) []int {
	return slices.DeleteFunc(slices.Clone(island), func(cluster int) bool { return slices.Contains(g.Unsure, cluster) })
}

func (g Gaps) haveTooFew(clusters []int) string {
	return fmt.Sprintf("%s %s too few rows%s",
		text.Capital(text.Clusters(clusters)), text.Plural(len(clusters), "has", "have"), g.inSample())
}

func (g Gaps) inSample() string {
	if g.Sample > 0 {
		return " in the sample"
	}
	return ""
}

func (g Gaps) someGaps() string {
	const mostListed = 3
	var alone []int
	var joined []string
	for _, island := range g.Islands {
		if len(island) == 1 {
			alone = append(alone, island[0])
		} else if sure := g.sure(island); len(sure) > 1 {
			joined = append(joined, text.Plural(len(sure)-1, "between ", "among ")+text.FromOne(sure))
		}
	}
	found := fmt.Sprintf("The clusters fall into %d sets that stand apart", len(g.Islands))
	if alone != nil {
		found = text.Capital(text.Clusters(alone)) + text.Plural(len(alone), " stands apart", " each stand apart")
	}
	if joined == nil {
		return found + "."
	}
	if len(joined) > mostListed {
		joined = append(joined[:mostListed-1], "within "+text.Count(len(joined)-mostListed+1, "more set"))
	}
	return found + ", but no gap was found " + text.OrList(joined) + "."
}
