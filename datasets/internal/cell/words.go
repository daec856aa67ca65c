package cell

import (
	"bytes"
	"slices"
	"strings"
	"unicode"

	"github.com/kstep/kstep/internal/text"
)

var units = strings.Fields(`mm cm m km nm µm um in ft mi mg g kg t lb lbs oz ml l ms s sec min h hr hrs d days yr yrs years
	°c °f ° ℃ km/h m/s mph hz khz mhz ghz w kw kwh hp pa hpa kpa bar mmhg bpm rpm ppm kcal kb mb gb px m² m2 cm² mg/l mg/dl g/l
	% $ € £ usd eur gbp unit units -`)

// types are what DuckDB, Polars and R's tibbles print below the names.
var types = text.Pattern(`^(varchar|double|float|boolean|bool|str|date|timestamp|(tiny|small|big|huge)int|integer|(u?int|float|[iuf])(8|16|32|64|128)|decimal\(.*\)|<[a-z]+>)$`)

// IsUnit reports whether a cell names a unit or a type, as in a line of them below the header.
func IsUnit(text []byte) bool {
	text = Trim(text)
	return inBrackets(text) || slices.Contains(units, strings.ToLower(string(text))) || types().Match(text)
}

func inBrackets(text []byte) bool {
	n := len(text)
	return n > 2 && (text[0] == '(' && text[n-1] == ')' || text[0] == '[' && text[n-1] == ']')
}

var substitutes = strings.Fields(`pending tbd tba tbc error err fail failed invalid absent refused skipped lost broken void blank empty withheld
	suppressed trace bdl bql lod loq <lod <loq <dl inf -inf +inf infinity -infinity`)

// StandsForNumber reports whether a word is of the kind that is written in place of a measurement, such as <0.5 or "pending".
func StandsForNumber(text []byte) bool {
	text = Trim(text)
	if bound := bytes.TrimLeft(text, "<>≤≥=~≈ "); len(bound) < len(text) && FormOf(bound).IsNumber() {
		return true
	}
	if _, flagged := CutFlag(text); flagged {
		return true
	}
	lower := strings.ToLower(string(text))
	return slices.Contains(substitutes, lower) || strings.HasPrefix(lower, "not ") || strings.HasPrefix(lower, "no data")
}

// UnitOf returns the unit of a cell such as "60.5 kg", or "". Without a space
// before it only a known unit counts, since 3A and 2nd are not measurements.
func UnitOf(text []byte) string {
	text = Trim(text)
	start := bytes.IndexFunc(text, func(r rune) bool { return unicode.IsLetter(r) || r == '°' || r == '℃' })
	if start < 1 || !FormOf(text[:start]).IsNumber() {
		return ""
	}
	unit := text[start:]
	if slices.Contains(units, string(unit)) || text[start-1] == ' ' && !bytes.ContainsAny(unit, " ,;|\t0123456789") {
		return string(unit)
	}
	return ""
}

// The parts of a date.
const (
	month   = `(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?`
	weekday = `((mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?`
	clock   = `\d{1,4}:\d\d(:\d\d([.,]\d+)?)? ?([ap]m)? ?(z|utc|gmt|[+-]\d\d:?(\d\d)?)?`
	day     = `\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.](\d{4}|\d\d)|\d{4}[-/](0\d|1[0-2])|\d{4}年\d\d?月(\d\d?日)?` +
		`|\d\d?\.?[- /]?` + month + `([- /,]*\d{2,4})?|` + month + `[- /]\d{1,4}(,? \d{4})?`
)

var datePattern = text.Pattern(`(?i)^(` + weekday + `(` + day + `)([t ,]+` + clock + `)?|` + clock + `)$`)

// IsDate reports whether text is written like a date or a time of day.
func IsDate(text string) bool {
	return len(text) < 48 && strings.ContainsAny(text, "0123456789") && datePattern().MatchString(text)
}
