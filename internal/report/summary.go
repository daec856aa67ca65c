package report

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/text"
)

// Summary sets out the fit for people, with what sets the clusters apart, and then what R prints.
func (f Fit) Summary() (d doc.Document) {
	own := methods.Of(f.Settings).Summarise(f.Fit)
	d.Say("%s", f.headline())
	d.Say("Data: %s", DescribeData(f.Problem))
	d.Say("Method: %s", methods.Describe(f.Settings))
	d.Say("%s", own.Ending)
	d.Add(own.Steps...)
	f.centers(&d)
	d.Add(own.Model...)
	f.members(&d)
	f.labelVector(&d)
	f.costs(&d)
	f.sumsOfSquares(&d)
	f.silhouette(&d)
	f.listOwnScores(&d)
	f.rules(&d)
	f.stability(&d)
	d.Add(own.Peer...)
	f.truth(&d)
	return d
}

func (f Fit) headline() string {
	const mostListed = engine.MaxK
	words, sizes := methods.Words(f.Settings), f.Result.Sizes
	line := cmp.Or(words.Heading, text.Capital(words.Name)) + " with " + text.Count(len(sizes), "cluster")
	if len(sizes) > 0 && len(sizes) <= mostListed {
		line += " of " + text.Plural(len(sizes), "size ", "sizes ") + sizeList(sizes)
	}
	if f.Settings.Traits().Noise {
		line += ", and " + text.Count(f.Noise(), "row") + " of noise"
	}
	return line
}

// isListed reports whether there are clusters to list, and few enough.
func (f Fit) isListed() bool { return len(f.Result.Sizes) > 0 && len(f.Result.Sizes) <= engine.MaxK }

func (f Fit) centers(d *doc.Document) {
	space := f.Problem.Preparation.Space
	isMixed := space.Distance == engine.Gower // whose medoids are better looked up than spelled out in 0s and 1s
	if (f.Problem.IsGiven() || isMixed) && f.Result.Medoids != nil {
		d.Begin("Medoids: %s.", f.medoidNames())
	}
	if !f.isListed() || f.Problem.IsGiven() {
		return
	}
	names := f.Problem.Preparation.Names()
	if space.Globe != nil { // a plain mean of longitudes may lie on the other side of the Earth
		d.Begin("Cluster centres, in degrees")
		d.Add(f.centerTable(firstColumns(len(names)), names, f.Problem.OwnUnits(f.Result.Centers)))
		f.sayMedoids(d)
		return
	}
	means := f.Means()
	deviations := f.deviations(means)
	f.apart(d, deviations)
	shown := f.tellingColumns(deviations)
	heading, areOthers := f.centersHeading(means)
	own := ""
	if f.Problem.IsScaled() {
		own = ", in the data's own units"
	}
	if areOthers || isMixed {
		d.Begin("Cluster means%s", own)
		d.Add(f.centerTable(shown, names, means))
	}
	switch {
	case space.Distance != "":
		heading += ", of " + f.Problem.AsFitted()
	case f.Problem.IsScaled():
		if f.Problem.Reshapes() {
			own = ", carried back to the data's own units"
		}
		d.Begin("%s%s", heading, own)
		d.Add(f.centerTable(shown, names, f.Problem.OwnUnits(f.Result.Centers)))
		heading += ", " + f.Problem.FittedSpace()
	}
	fitted := shown
	if f.Problem.Preparation.Components != nil {
		fitted = firstColumns(f.Problem.Data.Dims())
	}
	if !isMixed {
		d.Begin("%s", heading)
		d.Add(f.centerTable(fitted, f.Problem.Matrix.Names, f.Result.Centers))
		f.sayMedoids(d)
	}
	if len(names) > len(shown) {
		which := map[bool]string{true: " that separate the clusters less"}[f.Settings.Like == ""]
		d.Say("... and %s%s, which --json gives.", text.Count(len(names)-len(shown), "more column"), which)
	}
}

func (f Fit) sayMedoids(d *doc.Document) {
	if medoids := f.Result.Medoids; medoids != nil && slices.Min(medoids) >= 0 {
		d.Say("They are %s.", f.medoidNames())
	}
}

// centersHeading names the centres for what they are. It reports whether that is other than the means, medians or
// medoids of the rows' own values, so that the means are to be shown beside them.
func (f Fit) centersHeading(means [][]float64) (heading string, areOthers bool) {
	if update := f.Settings.Update; f.Settings.Traits().Cost && update != engine.UpdateMean {
		if !f.Problem.Reshapes() {
			return fmt.Sprintf("Cluster %ss", update), false
		}
		return fmt.Sprintf("Centres as fitted (%ss)", update), true
	}
	if f.CentersAre(means) {
		return "Cluster means", false
	}
	return cmp.Or(methods.Words(f.Settings).Centers, "Centres as fitted"), true
}

// costs is for a fit that lowers something other than the sums of squares.
func (f Fit) costs(d *doc.Document) {
	if t := f.Settings.Traits(); t.LeastSquares || !t.Cost {
		return
	}
	table := f.sizeTable("cost", f.Result.Costs)
	d.Begin("Cost: the sum of %s distances to the %s", f.Settings.DistanceWord(), f.Settings.Update)
	d.Add(table)
	d.Say("total cost = %s", text.Digits(f.Result.Cost, text.DigitsOfR))
}

func (f Fit) sumsOfSquares(d *doc.Document) {
	if !f.isListed() {
		return
	}
	r := f.Result
	table := f.sizeTable("within SS", r.Within)
	title := "Sums of squares"
	if f.Problem.IsGiven() {
		title += ": a cluster's squared distances, each pair once, over its size"
	} else if !f.Settings.Traits().LeastSquares {
		title += " about the clusters' means"
	}
	if f.Problem.IsScaled() {
		title += ", of " + f.Problem.AsFitted()
	}
	if f.Noise() > 0 {
		title += ", without the noise"
	}
	d.Begin("%s", title)
	d.Add(table)
	d.Say("within %s + between %s = total %s", text.Digits(r.WithinSS, text.DigitsOfR), text.Digits(r.BetweenSS, text.DigitsOfR), text.Digits(r.TotalSS, text.DigitsOfR))
	d.Say("between / total = %s", text.Percent(r.BetweenSS/r.TotalSS))
}

func (f Fit) truth(d *doc.Document) {
	truth := f.Problem.Matrix.Truth
	if truth == nil || len(truth.Names) == 0 || len(f.Result.Sizes) > engine.MaxK {
		return
	}
	agreement := f.TruthAgreement()
	d.Add(doc.Gap{}, TruthTable(truth, agreement))
	d.Say("Purity %s, NMI %s, Rand index %s", text.Fixed(agreement.Purity, 4), text.Fixed(agreement.NMI, 4), text.Fixed(agreement.Rand, 4))
	if s := f.information(agreement); s != nil {
		d.Say("Homogeneity %s, completeness %s, V-measure %s, AMI %s",
			text.Fixed(s.Homogeneity, 4), text.Fixed(s.Completeness, 4), text.Fixed(s.VMeasure, 4), text.Fixed(s.AMI, 4))
	}
	if moved := f.MovedFromStart(); moved != "" {
		d.Say("The run %s", moved)
	}
}

func (f Fit) centerTable(columns []int, names []string, centers [][]float64) doc.Table {
	shown := text.Each(columns, func(j int) string { return names[j] })
	values := make([][]float64, len(centers))
	for cluster, center := range centers {
		for _, j := range columns {
			values[cluster] = append(values[cluster], center[j])
		}
	}
	return method.AddValues(method.ClusterTable(f.Settings.Names, len(centers)), shown, values)
}

func (f Fit) sizeTable(heading string, sums []float64) doc.Table {
	table := method.ClusterTable(f.Settings.Names, len(sums))
	table.AddTexts("size", text.Each(f.Result.Sizes, text.Int))
	table.AddTexts(heading, text.Column(sums))
	return table
}

// medoidNames says which rows the medoids are.
func (f Fit) medoidNames() string {
	rows := f.Problem.InputRows(f.Result.Medoids)
	numbers := text.Plural(len(rows), "row ", "rows ") + text.List(text.Each(rows, strconv.Itoa))
	if f.Problem.HasNames() {
		return fmt.Sprintf("%s (%s)", f.Problem.CallRows(f.Result.Medoids...), numbers)
	}
	return numbers
}
