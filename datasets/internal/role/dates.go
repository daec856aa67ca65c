package role

import (
	"math"
	"slices"
	"strings"
)

const dayMilliseconds = 24 * 60 * 60 * 1000

// The ranges of likely dates, in each of the units in which programs store them.
var (
	recentYears      = [2]float64{1800, 2100}
	spreadsheetDays  = [2]float64{25569, 54789} // 1970 to 2050
	unixSeconds      = [2]float64{6.3e8, 2.5e9} // 1990 to 2049
	unixMilliseconds = [2]float64{6.3e11, 2.5e12}
)

// holdsDates reports whether a column of numbers holds dates. That may show in its name, in its name and range
// together, in Unix milliseconds that are all whole days, or in digits such as 20240131.
func (t Table) holdsDates(i int) bool {
	c := &t.Columns[i]
	within := func(span [2]float64) bool { return c.Min >= span[0] && c.Max <= span[1] }
	switch {
	case namesDate(t.words[i]):
		return true
	case namesOccasion(t.words[i]) && (within(spreadsheetDays) && !strings.Contains(strings.ToLower(t.Names[i]), "time") || within(unixSeconds) || within(unixMilliseconds)):
		return true
	case within(unixMilliseconds):
		return !slices.ContainsFunc(c.Values, func(v float64) bool { return math.Mod(v, dayMilliseconds) > 0 })
	case namesYear(t.words[i]):
		return c.Whole && (within(recentYears) || t.words[i][0] == "year" && within([2]float64{1000, 2999}))
	case !c.Whole || c.Min < 1900_00_00 || c.Max > 2100_00_00 || t.Rows-c.Missing < 4:
		return false
	}
	return !slices.ContainsFunc(c.Values, func(v float64) bool {
		month, day := int(v)/100%100, int(v)%100
		return !math.IsNaN(v) && (month < 1 || month > 12 || day < 1 || day > 31)
	})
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
