package layout

import (
	"math"
	"slices"
	"strings"
)

// A tally is the numbers of one column in some rows. Of earlier chunks it has only the sum and the count.
type tally struct {
	count, sum, low, high float64
	values                []float64
}

// tallies has a tally for each judged column.
type tallies []tally

func (ts tallies) add(row []float64) {
	for j := range ts {
		if t, v := &ts[j], row[j]; !math.IsNaN(v) {
			if t.values == nil {
				t.low, t.high = v, v
			}
			t.count, t.sum, t.low, t.high = t.count+1, t.sum+v, min(t.low, v), max(t.high, v)
			t.values = append(t.values, v)
		}
	}
}

// unit returns the greatest common divisor of v and the values, to six decimals. It matters since round numbers
// agree by chance more often.
func (t *tally) unit(v float64) float64 {
	const scale = 1e6
	divisor := math.Abs(math.Round(v * scale))
	for _, value := range t.values[:min(len(t.values), 50)] {
		for rest := math.Abs(math.Round(value * scale)); rest > 0; {
			divisor, rest = rest, math.Mod(divisor, rest)
		}
	}
	return max(divisor, 1) / scale
}

// variance returns the sum of squares over n − lost.
func (t *tally) variance(lost int) float64 {
	var squares float64
	for _, v := range t.values {
		squares += float64((v - t.sum/t.count) * (v - t.sum/t.count))
	}
	return squares / float64(len(t.values)-lost)
}

// A measure returns the odds against v being some statistic of a tally by chance, or 0 if v is not that statistic.
type measure func(t *tally, v float64) float64

const sumTolerance = 1e-3 // for parts that were rounded

// asSum counts the values that v could have had instead, and how far it stands out from its parts.
func asSum(t *tally, v float64) float64 {
	miss := math.Abs(v - t.sum)
	if miss > sumTolerance*math.Abs(v) {
		return 0
	}
	if standsOut := math.Abs(v) / max(t.high, -t.low); standsOut > 1.01 && t.count > 1 {
		unit := t.unit(v)
		if unit < 0.5 {
			standsOut *= 4 // exercises, in which sums turn up by chance, have whole numbers and halves
		}
		return min(math.Abs(v)/max(unit, 2*miss), 1e6) * min(standsOut, 4*t.count)
	}
	return 1 // among numbers of both signs, or beside one large part, such agreement is common
}

// as makes a measure of a statistic. It may be rounded, or off by a hundredth of its size or of the column's range.
func as(statistic func(*tally) float64) measure {
	return func(t *tally, v float64) float64 {
		lastPlace := 1.0
		for lastPlace > 1e-9 && math.Abs(math.Remainder(v, lastPlace)) > 1e-6*lastPlace {
			lastPlace /= 10
		}
		if miss := math.Abs(v - statistic(t)); miss <= max(lastPlace/2, min(t.high-t.low, math.Abs(v))/100) {
			unit := t.unit(v)
			return max(min(t.high-t.low, max(math.Abs(v), 10*unit))/max(unit, 2*miss), 1)
		}
		return 0
	}
}

var (
	asMean   = as(func(t *tally) float64 { return t.sum / t.count })
	asMedian = as(func(t *tally) float64 {
		sorted := slices.Sorted(slices.Values(t.values))
		return (sorted[len(sorted)/2] + sorted[(len(sorted)-1)/2]) / 2
	})
	asCentral = []measure{asSum, asMean, asMedian}
	asOthers  = []measure{
		as(func(t *tally) float64 { return t.low }),
		as(func(t *tally) float64 { return t.high }),
		as(func(t *tally) float64 { return t.count }),
		as(func(t *tally) float64 { return math.Sqrt(t.variance(1)) }),
		as(func(t *tally) float64 { return t.variance(1) }),
		as(func(t *tally) float64 { return math.Sqrt(t.variance(0)) }),
	}
)

// A total may be of more rows than are shown, or of fewer if those overlap. Either way it is larger than any of them.
func asSumOfMore(t *tally, v float64) float64 {
	return float64(oneIf(t.low >= 0 && v > 0 && v >= 0.98*t.sum))
}
func asSumOfFewer(t *tally, v float64) float64 { return float64(oneIf(v >= 0.45*t.sum)) }
func asLarger(t *tally, v float64) float64     { return float64(oneIf(v > 1.5*max(t.high, 0))) }

// agreement says how well a row is one statistic of the columns.
type agreement struct {
	odds           float64
	agree, dissent int // columns
}

// best returns the agreement with whichever measure fits the row best. A column that dissents only quarters the odds,
// since a row of totals may also hold a rate or a year.
func (ts tallies) best(row *candidate, measures ...measure) (best agreement) {
	for i, m := range measures {
		a := agreement{odds: 1}
		for j, v := range row.values {
			if math.IsNaN(v) || len(ts[j].values) == 0 {
				continue
			}
			if odds := m(&ts[j], v); odds > 0 {
				a.agree, a.odds = a.agree+1, min(a.odds*odds, 1e200)
			} else {
				a.dissent++
			}
		}
		if a.odds = math.Ldexp(a.odds, -2*a.dissent); i == 0 || a.odds > best.odds {
			best = a
		}
	}
	return best
}

// addUpTo reports whether a row, anywhere in the table, is the total or the mean of the tallies. A telling label
// lowers the bar, and looking like a point raises it.
func (ts tallies) addUpTo(row *candidate, last bool) bool {
	switch sum := ts.best(row, asSum); {
	case row.isPoint:
		return sum.odds >= convincing*convincing
	case row.label == total:
		return sum.odds > 1 && sum.agree >= sum.dissent || sum.odds >= convincing/100
	case row.label == hinted:
		return sum.odds >= convincing/100 || last && ts.best(row, asMean).odds >= convincing/10
	case row.label == average:
		return ts.best(row, asMean).odds >= 100*convincing
	default:
		// Among many rows, one may well come close to the sum in a single column.
		return sum.odds >= convincing && (last || sum.agree > 1 || sum.odds >= 100*convincing)
	}
}

// asNamed returns a row's agreement with the statistics that its label may stand for.
func (ts tallies) asNamed(row *candidate) agreement {
	switch row.label {
	case total, average:
		return ts.best(row, asCentral...)
	case statistic, extreme:
		return ts.best(row, asOthers...)
	default:
		return ts.best(row, slices.Concat(asCentral, asOthers)...)
	}
}

// bearOut reports whether a closing row is what its label says. followed says that another such row is below it.
func (ts tallies) bearOut(row *candidate, followed bool) bool {
	a := ts.asNamed(row)
	switch {
	case row.label >= statistic:
		return a.agree > a.dissent && (followed || a.agree > 1 && (row.label == statistic || a.odds >= 100*convincing))
	case a.agree > a.dissent || a.dissent == 0 || a.odds >= convincing/100:
		return true
	}
	return row.label == total && (ts.best(row, asSumOfMore).agree > 0 || ts.best(row, asLarger).dissent == 0 &&
		ts.best(row, asSumOfFewer).dissent == 0)
}

// needsNoProof reports whether a row that is set apart is a summary by its label. It may be a weighted average, but
// takes the rows below with it only if it lies within the columns' ranges, as any average does.
func (ts tallies) needsNoProof(row *candidate, last bool) bool {
	within := func(t *tally, v float64) float64 { return float64(oneIf(t.low <= v && v <= t.high)) }
	return row.label == total && last || row.label == average && (last || ts.best(row, within).dissent == 0)
}

// areSummedUpBy reports whether the last rows, from a gap or a telling label on, are a summary as a whole.
// Below a named statistic a few may be of no known kind, as "25%" and "Previous year" are.
func (ts tallies) areSummedUpBy(rows []candidate, isApart bool) bool {
	const forTheName, forThePlace, forTheChoice, mostUnknown = 30, 100, 8, 3
	top, odds := &rows[0], float64(forThePlace)
	var named, unknown int
	for i := range rows {
		row := &rows[i]
		a := ts.asNamed(row)
		isProven, isNamed := a.agree > 2*a.dissent, row.label >= total
		switch {
		case unknown == 0 && row.isPoint, unknown > 0 && (row.label == total || row.name == top.name):
			return false // the table goes on, perhaps to another subtotal
		case i == 0 && isApart && ts.needsNoProof(row, len(rows) == 1):
			odds = math.Inf(1)
		case isNamed && (isProven || i > 0):
			odds *= a.odds * forTheName
		case isProven:
			odds *= a.odds / forTheChoice
		case named == 0 && (i > 0 || !isApart):
			return false
		default:
			odds, unknown = odds/forTheName, unknown+1
		}
		named += oneIf(isNamed)
	}
	allowed := named - 1
	if top.label >= total && top.label != extreme && !strings.HasPrefix(strings.ToLower(top.name), "sub") {
		allowed = max(allowed, min(int(ts[0].count)/3, mostUnknown))
	}
	return odds >= convincing && unknown <= max(allowed, 0)
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
