package role

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kstep/kstep/datasets/internal/column"
)

// A score adds up the evidence that a column of integers is an identifier.
type score int

// What a name scores.
const (
	quantityName score = -3 // weight, number of visits
	faintName    score = 2  // numero_dossier, id_level
	possibleName score = 4  // Flight Number, index, customer
	likelyName   score = 7  // StockCode, Kundennummer
	certainName  score = 8  // ID#, Roll No
)

// What the values score, besides their length.
const (
	distinctValues score = 2
	risingValues   score = 2
	denseValues    score = 3 // as many as their range has room for, and still no repeat
	largeFirst     score = 3 // large numbers in the first column
)

// From these scores on, a column is pointed out, and left out.
const (
	doubtful score = 5
	decisive score = 8
)

const (
	valuesSampled = 300
	longRun       = 20 // values; so many measurements seldom rise without a tie
	longNumber    = 10 // digits; measurements of this length seldom all have the same
	hugeNumber    = 15 // digits; nothing is measured so precisely
)

// identifierScore weighs a column's name and its values.
func (t Table) identifierScore(i int) score {
	c := &t.Columns[i]
	if !c.Whole || c.Missing == t.Rows {
		return 0
	}
	name := t.nameScore(i)
	if name >= decisive || c.Min < 0 {
		return name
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
		total++ // enough for a doubt under an unknown name, if the values are distinct too
	}
	if total+distinctValues >= doubtful && len(sample) > 2 && 10*countDistinct(sample) >= 9*len(sample) {
		total += distinctValues
	}
	switch {
	case name >= likelyName, digits >= hugeNumber, name > 0 && (rising || !hasPeer):
		return total
	case name > 0:
		return min(total, decisive-1) // as for the votes under Yes and No
	case len(sample) < 5, hasPeer:
		return 0
	case digits < longNumber:
		return min(total, decisive-1) // a measurement by which the file is sorted looks the same
	}
	return total
}

// nameScore also counts leading zeros, which say as much as a name does.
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

// lengthScore grows with the number of digits that all values have. A few values may agree by chance.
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

// commonLength returns the number of digits of every value, or 0 if they differ or are round numbers.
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

// hasPeer reports whether a neighbouring column holds large numbers of the same size, as coordinates and yearly figures do.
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

// firstValues returns some of the values that are not missing.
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
	sorted := slices.Clone(sample)
	slices.Sort(sorted)
	return len(slices.Compact(sorted))
}

// neverFalls passes over missing values.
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

// isDense reports whether integers fill their range, or many fill half of it, without a repeat.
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

// rankScore is decisive for places in a league table, but not for grades such as 1 to 4, which repeat.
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
