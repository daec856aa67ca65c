package role

import (
	"math"
	"slices"
	"strings"
)

const dayMilliseconds = 24 * 60 * 60 * 1000

// The ranges of likely dates, in each of the units in which programs store them.
var (
	recentYears     = [2]float64{1800, 2100}
	spreadsheetDays = [2]float64{25569, 54789} // 1970 to 2050
	unixSeconds     = [2]float64{6.3e8, 2.5e9} // 1990 to 2049
)

// holdsDates reports whether a column of numbers holds dates. That may show in its name, in its name and range
// together, in Unix milliseconds that are all whole days, or in digits such as 20240131.
func (t Table) holdsDates(i int) bool {
	c := &t.Columns[i]
	within := func(span [2]float64) bool { return c.Min >= span[0] && c.Max <= span[1] }
	isUnix := func(perSecond float64) bool {
		return c.Min >= unixSeconds[0]*perSecond && c.Max <= unixSeconds[1]*perSecond
	}
	w, own := t.words[i], t.ownWords(i)
	occasion := namesOccasion(w) || namesOccasion(own)
	switch {
	case namesDate(w):
		return true
	case occasion && within(spreadsheetDays) && !slices.Contains(w, "time"):
		return true
	case (occasion || slices.ContainsFunc(w, momentWords.has)) && slices.ContainsFunc([]float64{1, 1e3, 1e6, 1e9}, isUnix):
		return !isUnix(1) || !slices.Contains(w, "ns") // those are a second or two
	case isUnix(1e3):
		return !slices.ContainsFunc(c.Values, func(v float64) bool { return math.Mod(v, dayMilliseconds) > 0 })
	case namesYear(w), namesYear(own):
		return c.Whole && (within(recentYears) || w[0] == "year" && within([2]float64{1000, 2999}))
	case !c.Whole || c.Min < 1900_00_00 || c.Max > 2100_00_00 || t.Rows-c.Missing < 4:
		return false
	}
	return !slices.ContainsFunc(c.Values, func(v float64) bool {
		month, day := int(v)/100%100, int(v)%100
		return !math.IsNaN(v) && (month < 1 || month > 12 || day < 1 || day > 31)
	})
}

// ownWords returns the last part of a name such as properties.year, if that may mean a date and another column is
// nested in the same object.
func (t Table) ownWords(i int) []string {
	name := t.Names[i]
	parent := name[:strings.LastIndexByte(name, '.')+1]
	isSibling := func(other string) bool { return other != name && strings.HasPrefix(other, parent) }
	if own := words(name[len(parent):]); (namesYear(own) || namesOccasion(own)) && slices.ContainsFunc(t.Names, isSibling) {
		return own
	}
	return nil
}

// mayHoldYears reports whether a column's integers lie in the range of recent years, though its name does not settle
// it.
func (t Table) mayHoldYears(i int) bool {
	c, w := &t.Columns[i], t.words[i]
	if slices.ContainsFunc(w, yearWords.ends) {
		return c.Whole && c.Min >= recentYears[0] && c.Max <= recentYears[1]
	}
	return c.Whole && c.Min >= 1900 && c.Max <= 2050 && t.Rows-c.Missing >= 8 && (t.Headless || !namesQuantity(w))
}
