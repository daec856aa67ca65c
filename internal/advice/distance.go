package advice

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/stat"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/prepare"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// offer is a distance that suits a kind of data.
type offer struct {
	distance engine.Distance
	finding  string // what the data is like
	fault    string // the same in a few words
	effect   string // what the distance does, to follow its name
	urgent   bool   // it matters more than any other remedy
}

// otherDistance offers the distance of the data's kind, if it has one, to go before or after the other notes.
func otherDistance(problem *analysis.Problem, s settings.Settings) (first, last []Note) {
	if s.Given(settings.Distance) || s.Given(settings.Components) || s.TakesClusters() || problem.Table.Image() != nil {
		return nil, nil
	}
	for _, notice := range []func(*analysis.Problem, settings.Settings) *offer{places, embedding, levels, survey} {
		switch o := notice(problem, s); {
		case o == nil:
		case o.urgent:
			return []Note{o.note(problem, s)}, nil
		default:
			return nil, []Note{o.note(problem, s)}
		}
	}
	return nil, nil
}

// note adds to the distance whatever else has to change with it.
func (o *offer) note(problem *analysis.Problem, s settings.Settings) Note {
	remedy := setting(settings.Distance, string(o.distance))
	next, _ := s.Change(settings.Distance, string(o.distance)) // it is one of the choices
	if next.Method != s.Method {
		remedy = append(remedy, setting(settings.Method, string(next.Method))...)
	}
	err := next.Config().CheckRows(problem.Table.Rows(), problem.Data.Dims())
	if tooMany, ok := errors.AsType[*engine.TooManyRowsError](err); ok {
		remedy = append(remedy, setting(settings.Sample, strconv.Itoa(tooMany.Sample))...)
	}
	flags := flag(remedy)
	dropped := slices.DeleteFunc(next.Misfits(), func(n settings.Name) bool { return !s.Given(n) })
	if len(dropped) > 0 {
		flags += ", without " + text.List(text.Each(dropped, settings.Name.Flag)) + ","
	}
	return Note{
		Kind: OtherDistance, Text: fmt.Sprintf("%s; %s %s.", o.finding, flags, o.effect), Fault: o.fault,
		Action: "use " + string(o.distance), Remedy: remedy,
		Done: fmt.Sprintf("the %s distance %s", o.distance, o.effect),
	}
}

// places finds a latitude and a longitude among other columns.
func places(problem *analysis.Problem, s settings.Settings) *offer {
	const fewColumns = 5
	columns := problem.Preparation.Columns
	latitude, longitude, found := prepare.Places(problem.Table, columns)
	if !found || len(columns) == 2 { // which are places by default, unless the user has asked otherwise
		return nil
	}
	return &offer{
		distance: engine.Geo, urgent: len(columns) <= fewColumns && !s.Given(settings.Columns) && !problem.IsScaled(),
		finding: text.QuotedList(namesOf(problem, []int{latitude, longitude})) + " are fitted as plain numbers",
		fault:   "two columns are a place", effect: "clusters the places alone, by kilometres",
	}
}

var (
	embeddingName = text.Pattern(`(?i)^(e|(.*\PL)?(emb\pL*|vec(tor)?|latent))\PL*\d+$`)
	periodName    = text.Pattern(`(?i)\d|^(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|mon|tue|wed|thu|fri|sat|sun)`)
)

// areAll reports whether every fitted column is a number whose name matches.
func areAll(problem *analysis.Problem, matches func(string) bool) bool {
	return !slices.ContainsFunc(problem.Preparation.Columns, func(c prepare.Column) bool {
		return c.IsIndicator() || !matches(c.Name)
	})
}

// embedding finds many numbered columns of either sign. Unless they are named for what they are, their values have to
// be small or the rows' lengths uneven, which sets them apart from measurements and from standard scores.
func embedding(problem *analysis.Problem, _ settings.Settings) *offer {
	const fewestNamed, fewestUnnamed, smallValue, uneven = 4, 32, 0.6, 0.3
	dims, isNamed := problem.Data.Dims(), areAll(problem, embeddingName().MatchString)
	isNumbered := func(name string) bool { return strings.TrimRight(name, "0123456789") != name }
	if dims < fewestNamed || !isNamed && (dims < fewestUnnamed || !areAll(problem, isNumbered)) {
		return nil
	}
	var lengths []float64
	negative := 0
	for _, row := range shapeSample(problem).rows {
		own := problem.OwnRow(row)
		if length := math.Sqrt(num.Dot(own, own)); num.Finite(length) {
			lengths = append(lengths, length)
			negative += len(slices.DeleteFunc(own, func(value float64) bool { return value >= 0 }))
		}
	}
	mean, deviation := stat.MeanStdDev(lengths, nil)
	isSmall, isUneven := mean < smallValue*math.Sqrt(float64(dims)), deviation > uneven*mean
	if isSigned := 4*negative > dims*len(lengths); !isSigned || !isNamed && !isSmall && !isUneven {
		return nil
	}
	return &offer{
		distance: engine.Cosine, urgent: true, finding: "The " + text.Int(dims) + " columns look like an embedding",
		fault: "it looks like an embedding", effect: "compares the rows by their directions, and not their lengths",
	}
}

// levels finds a series whose rows differ mainly in level: half the variance or more comes of adding a number to a
// whole row, or of multiplying it by one.
func levels(problem *analysis.Problem, _ settings.Settings) *offer {
	const fewestColumns, mostRatings, leastShare, mostOfOne = 6, 11, 0.5, 0.4
	dims := problem.Data.Dims()
	if dims < fewestColumns || problem.Data.Rows() < fewestRows || !areAll(problem, periodName().MatchString) {
		return nil
	}
	sample := shapeSample(problem)
	columns, means, variances := make([][]float64, dims), make([]float64, dims), make([]float64, dims)
	for j := range columns {
		columns[j] = sample.values(j)
		means[j], variances[j] = stat.MeanVariance(columns[j], nil)
	}
	shareAlong := func(direction []float64) float64 {
		num.Unit(direction)
		scores := make([]float64, len(sample.rows))
		for j, values := range columns {
			num.AddScaled(scores, direction[j], values)
		}
		return stat.Variance(scores, nil) / num.Sum(variances)
	}
	share := shareAlong(slices.Repeat([]float64{1}, dims))
	if slices.Min(means) >= 0 {
		share = max(share, shareAlong(means))
	}
	inLikeUnits := slices.Max(variances) < mostOfOne*num.Sum(variances)
	if !(share >= leastShare && inLikeUnits) || len(sample.distinct(dims/2)) <= mostRatings {
		return nil
	}
	return &offer{
		distance: engine.Correlation, urgent: true,
		finding: "The rows differ mainly in their level (" + text.WholePercent(share) + " of the variance)",
		fault:   "the rows differ mainly in level", effect: "compares their shapes, whatever the level",
	}
}

// survey finds a table in which the categories that are left out are about as many as the numbers that are fitted.
func survey(problem *analysis.Problem, s settings.Settings) *offer {
	const fewest, leastShare = 3, 0.45
	if s.Given(settings.Encode) || s.Given(settings.Columns) {
		return nil
	}
	categories, _ := problem.Table.FindAll(prepare.Categories(problem.Table, s.Select)) // they are its own names
	excluded, _ := problem.Table.FindAll(slices.Concat(s.Select.Exclude, s.ClusterColumns()))
	count := len(slices.DeleteFunc(categories, func(i int) bool {
		column := &problem.Table.Columns[i]
		return slices.Contains(excluded, i) || column.Distinct() < 2 || 2*column.Missing > problem.Table.Rows()
	}))
	if count < fewest || float64(count) < leastShare*float64(count+problem.Data.Dims()) {
		return nil
	}
	columns := text.Count(count, "column") + " of text"
	return &offer{
		distance: engine.Gower, urgent: true, finding: columns + " are not fitted", fault: columns + " are not fitted",
		effect: "takes numbers, text and gaps together",
	}
}

// nearlyEmpty finds the few rows that have at most a third of the values. Gower's distance goes by those alone, so such
// a row seems near to many others, and is likely to become a medoid or to join clusters up.
func nearlyEmpty(problem *analysis.Problem, s settings.Settings) []Note {
	const mostRows = 20 // more are the way of the data
	var rows []int
	variables := problem.Preparation.Variables()
	for row := range problem.Data.Rows() {
		present := 0
		for _, v := range variables {
			if problem.Matrix.Columns[v.From][row] != v.Gap {
				present++
			}
		}
		if 3*present <= len(variables) {
			rows = append(rows, row)
		}
	}
	if len(rows) == 0 || len(rows) > min(mostRows, problem.Data.Rows()/10) {
		return nil
	}
	note := dropping(problem, s, rows)
	lack := text.Plural(len(rows), " lacks", " lack") + " most values"
	note.Kind, note.Fault = Gaps, someRows(problem, rows)+lack
	note.Text = called(problem, rows) + lack + ", and so may seem near to rows of any cluster; " + note.Text
	return []Note{note}
}
