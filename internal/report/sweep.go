package report

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/choosing"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/jsondoc"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
)

// sweep reports a sweep over k.
type sweep struct {
	analysis.Sweep
	jury choosing.Jury
	look func() plot.Look
}

// Notes returns all that was decided for the user, about the data and in the sweep.
func (s sweep) Notes() []string {
	notes := dataNotes(s.Problem, s.Settings)
	choice := s.Choice
	if tried := len(choice.Rows); tried < s.Settings.MaxK {
		notes = append(notes, fmt.Sprintf("The data has only %s, so k stops at %d.", text.Count(tried, "distinct row"), tried))
	}
	var collapsed, retried, emptied []string
	unfinished := text.Each(analysis.Unconverged(choice), strconv.Itoa)
	for _, row := range choice.Rows {
		if row.Collapsed {
			collapsed = append(collapsed, strconv.Itoa(row.K))
		}
		if row.Retried {
			retried = append(retried, strconv.Itoa(row.K))
		}
		if row.Emptied {
			emptied = append(emptied, strconv.Itoa(row.K))
		}
		if math.IsInf(row.CH, 1) {
			notes = append(notes, fmt.Sprintf("k = %d is a perfect fit: within SS is 0, so CH has no value there and ranks first.", row.K))
		}
	}
	if collapsed != nil {
		notes = append(notes, fmt.Sprintf("At k = %s a component has no spread in some direction, which lowers BIC without a better fit: kstep fit says more.", text.ShortList(collapsed)))
	}
	if retried != nil {
		notes = append(notes, fmt.Sprintf("%s rose at k = %s, so that fit was made again from the one before plus one centre.", text.Capital(s.Settings.CostName()), text.List(retried)))
	}
	if emptied != nil {
		remedy := "it took the point farthest from its own centroid"
		if s.Settings.Empty == engine.EmptyDrop || s.Settings.Empty == engine.EmptyKeep {
			remedy = "it was not filled, so the scores there are those of fewer clusters, and no rule chooses such a k"
		}
		notes = append(notes, fmt.Sprintf("A cluster was empty at k = %s: %s.", text.List(emptied), remedy))
	}
	if len(unfinished) > 0 {
		notes = append(notes, fmt.Sprintf("At k = %s the run did not converge in %s: raise --max-iter to let it finish.",
			text.List(unfinished), text.Count(s.Settings.MaxIter, "iteration")))
	}
	if more := s.tryMore(); more != "" {
		notes = append(notes, more)
	}
	if choice.SilhouetteSample > 0 {
		notes = append(notes, fmt.Sprintf("The silhouette is from a seeded sample of %s.", text.Count(choice.SilhouetteSample, "row")))
	}
	if choice.ClusGap && s.Settings.Gap {
		notes = append(notes, "The gap statistic and its choice are those of R's clusGap, with B = 100 and firstSEmax.")
	}
	if s.Settings.Like != "" && !s.Settings.LikeSklearn() && s.Settings.HasRestarts() {
		notes = append(notes, fmt.Sprintf("Each k starts afresh from the seed: in R, put set.seed(%d) inside the loop.",
			s.Settings.Seed))
	}
	if choice.GapSample > 0 {
		notes = append(notes, fmt.Sprintf("The gap statistic is from a seeded sample of %s.", text.Count(choice.GapSample, "row")))
	}
	return notes
}

func (s sweep) tryMore() string {
	return choosing.TryMore(s.jury.Recommendations(s.Choice), "with a higher --k-max")
}

// WriteJSON writes the scores of each k and the choice of each rule.
func (s sweep) WriteJSON(w io.Writer) error {
	return jsondoc.Write(w, jsondoc.Object{jsondoc.Field("format", format), dataJSON(s.Problem), s.jury.JSON(s.Choice), endJSON(s.Notes(), s.Settings)})
}

// Summary sets out the scores, their charts and each rule's choice.
func (s sweep) Summary() (d doc.Document) {
	d.Say("Choosing k for %s", DescribeData(s.Problem))
	d.Say("Each k: %s", methods.Describe(s.Settings))
	d.Add(doc.Gap{})
	d.Add(s.jury.Tables(s.Choice, s.Problem.Data.TotalSS())...)
	if len(s.Choice.Rows) > 1 {
		s.addCharts(&d)
	}
	recommendations, table := s.jury.Recommendations(s.Choice), doc.NewTable("rule", "k", "why").FlushLeft(0, 2)
	for _, r := range recommendations {
		k := text.Undefined
		if r.K > 0 {
			k = strconv.Itoa(r.K)
		}
		table.Add(r.Name, k, r.Why)
	}
	d.Add(doc.Gap{}, table)
	d.Begin("%s %s", s.jury.Verdict(recommendations), s.tryMore())
	return d
}

func (s sweep) addCharts(d *doc.Document) {
	const height = 24 // whole rows are coarse: with fewer, the falls on either side of an elbow look alike
	jury, look := s.jury, s.look()
	needsLog := jury.Has(choosing.Elbow) && !s.Settings.Given(settings.LogScale) && choosing.HidesElbow(s.Choice, height)
	jury.Log = jury.Log || needsLog
	for pair := range slices.Chunk(jury.Charts(s.Choice), 2) {
		d.Add(doc.Gap{}, chartRow(height, look, pair...))
	}
	if needsLog {
		d.Say("%s is on a log scale, where equal shares are equal drops: a plain one (--log-scale=false) hides the bend at %d.",
			text.Capital(jury.Cost), s.Choice.Best.Elbow)
	}
}

func (s sweep) Charts(drawn settings.Settings) (title string, charts []plot.Chart, answer string) {
	jury := methods.Jury(drawn)
	jury.Gap = s.jury.Gap
	if drawn.Given(settings.ChartName) {
		jury.Only = jury.Chart(drawn.Chart)
	}
	return "Choosing k for " + s.Problem.Source.Label(), jury.Charts(s.Choice), jury.Verdict(jury.Recommendations(s.Choice))
}
