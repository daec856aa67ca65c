package role

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kstep/kstep/datasets/internal/column"
)

// A score adds up the evidence that a column holds identifiers or ranks, and not measurements.
type score int

// The scores of a column's name, with examples.
const (
	quantityName score = -3 // weight, number of visits
	faintName    score = 2  // numero_dossier, id_level
	possibleName score = 4  // Flight Number, index, customer
	likelyName   score = 7  // StockCode, Kundennummer
	certainName  score = 8  // ID#, Roll No
)

// The scores of patterns in the values. lengthScore gives that of their number of digits.
const (
	distinctValues score = 2
	risingValues   score = 2
	denseValues    score = 3 // they fill their range without a repeat
	largeFirst     score = 3 // large numbers in the first column
)

// A column that scores doubtful is fitted with a note, and one that scores decisive is left out.
const (
	doubtful score = 5
	decisive score = 8
)

const (
	valuesSampled = 300
	longRun       = 20 // this many measurements seldom rise without a tie
	longNumber    = 10 // measurements seldom all have exactly this many digits
	hugeNumber    = 15 // nothing is measured to this many digits
)

// identifierScore adds up the evidence, from its name and from its values, that a column of integers holds
// identifiers. Values alone are decisive only if they have ten digits or more.
func (t Table) identifierScore(i int) score {
	c := &t.Columns[i]
	if !c.Whole || c.Missing == t.Rows {
		return 0
	}
	name := t.nameScore(i)
	switch {
	case name >= decisive || c.Min < 0:
		return name
	case name == likelyName && c.Max-c.Min > 1 && slices.ContainsFunc(t.words[i], isCodeWord):
		return decisive // a code with two values can be fitted as a flag, but one with more has no order
	}
	hasPeer := t.hasPeer(i)
	if name <= 0 && hasPeer && c.Min < math.Pow10(hugeNumber-1) {
		return 0
	}
	sample := firstValues(c)
	digits := commonLength(c, sample)
	pattern := lengthScore(digits, len(sample))
	if digits == 3 && name <= 0 {
		pattern = 0
	}
	if i == 0 && c.Min >= 1000 && c.Max >= 100_000 && !mostlyRound(sample) {
		pattern = max(pattern, largeFirst)
	}
	if counts, _ := t.countsUp(i); counts || isDense(c) {
		pattern = max(pattern, denseValues)
	}
	total := name + pattern
	rising := len(sample) > 3 && neverFalls(c.Values) && 2*countDistinct(sample) > len(sample)
	if rising {
		total += risingValues
	}
	if rising && i == 0 && pattern == 0 && len(sample) >= longRun {
		total++ // with distinct values too, this reaches doubtful even under an unknown name
	}
	if total+distinctValues >= doubtful && len(sample) > 2 && 10*countDistinct(sample) >= 9*len(sample) {
		total += distinctValues
	}
	switch {
	case name >= likelyName, digits >= hugeNumber, name > 0 && (rising || !hasPeer):
		return total
	case name > 0:
		return min(total, decisive-1) // beside a like column it may be a count, as "No" is beside "Yes"
	case len(sample) < 5, hasPeer:
		return 0
	case digits < longNumber:
		return min(total, decisive-1) // a measurement by which the file is sorted looks the same
	}
	return total
}

// nameScore returns the score of a column's name, raised if its numbers are padded with zeros, as only codes are.
func (t Table) nameScore(i int) score {
	var name score
	if !t.Headless {
		name = t.nameScores[i]
	}
	switch width := t.PaddedWidths[i]; {
	case width > 3:
		return min(name, 0) + certainName
	case width > 0:
		return name + possibleName
	}
	return name
}

// lengthScore scores a column whose values all have the same number of digits. Longer numbers score more, unless there
// are so few values that they may agree by chance.
func lengthScore(digits, values int) score {
	switch {
	case digits < 3 || values < 3:
		return 0
	case digits < 5:
		return 1
	case values < 8 && digits < hugeNumber:
		return 3
	}
	return score(3 * digits / 5)
}

// commonLength returns the number of digits that all values have. It is 0 if they differ, or are mostly multiples of
// 100.
func commonLength(c *column.Data, sample []float64) int {
	if c.Min < 100 || c.Max > 1e20 || digitsOf(c.Min) != digitsOf(c.Max) || mostlyRound(sample) {
		return 0
	}
	return digitsOf(c.Max)
}

func digitsOf(v float64) int { return len(strconv.FormatFloat(v, 'f', -1, 64)) }

func mostlyRound(sample []float64) bool {
	sample = sample[:min(len(sample), 20)]
	round := 0
	for _, v := range sample {
		if strings.HasSuffix(strconv.FormatFloat(v, 'f', -1, 64), "00") {
			round++
		}
	}
	return 2*round > len(sample)
}

// hasPeer reports whether a neighbouring column holds large integers of about the same size. Such a pair is more
// likely coordinates or yearly figures than identifiers.
func (t Table) hasPeer(i int) bool {
	c := &t.Columns[i]
	for _, j := range []int{i - 1, i + 1} {
		if j < 0 || j == len(t.Columns) || t.nameScore(j) > 0 {
			continue
		}
		if other := &t.Columns[j]; other.Whole && c.Max >= 10_000 && other.Max < 5*c.Max && c.Max < 5*other.Max {
			return true
		}
	}
	return false
}

// firstValues returns the first valuesSampled values of a column that are not missing.
func firstValues(c *column.Data) []float64 {
	sample := make([]float64, 0, min(len(c.Values), valuesSampled))
	for _, v := range c.Values {
		if len(sample) == valuesSampled {
			break
		}
		if !math.IsNaN(v) {
			sample = append(sample, v)
		}
	}
	return sample
}

func countDistinct(sample []float64) int {
	return len(slices.Compact(slices.Sorted(slices.Values(sample))))
}

// neverFalls reports whether the values are in rising order, with ties allowed and missing values ignored.
func neverFalls(values []float64) bool {
	highest := math.Inf(-1)
	for _, v := range values {
		if v < highest {
			return false
		}
		if v > highest {
			highest = v
		}
	}
	return true
}

// isDense reports whether a column's integers are all different and fill their range, as serial numbers do. From 20
// values on, filling half of the range is enough.
func isDense(c *column.Data) bool {
	count := len(c.Values) - c.Missing
	room := c.Max - c.Min + 1
	if count < 8 || room > float64(2*count) || count < 20 && room > float64(count) {
		return false
	}
	seen := make([]bool, int(c.Max-c.Min)+1)
	for _, v := range c.Values {
		if math.IsNaN(v) {
			continue
		}
		if seen[int(v-c.Min)] {
			return false
		}
		seen[int(v-c.Min)] = true
	}
	return true
}

// rankScore scores the evidence that a column holds places in a league table. It needs a name such as "rank" and
// mostly different values, which grades such as 1 to 4 do not have.
func (t Table) rankScore(i int) score {
	c, w := &t.Columns[i], t.words[i]
	named := slices.ContainsFunc(w, rankWords.ends)
	if !named && (len(w) == 0 || !placeWords.has(w[len(w)-1])) || c.Min < 0 {
		return 0
	}
	sample := firstValues(c)
	// Ties may share the mean of their places.
	isFraction := func(v float64) bool { return math.Mod(v, 0.5) != 0 }
	if len(sample) < 5 || 3*countDistinct(sample) < 2*len(sample) || slices.ContainsFunc(sample, isFraction) {
		return 0
	}
	sorted, fromOne := neverFalls(c.Values), c.Min < 2 && c.Max <= float64(t.fileRow(t.Rows-1)+1)*1.25
	switch {
	case sorted && fromOne, named && (fromOne || sorted && c.Whole):
		return decisive
	case named && c.Whole:
		return doubtful
	}
	return 0
}
