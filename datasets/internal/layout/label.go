package layout

import (
	"bytes"
	"strconv"
	"strings"
)

// summary is what a row's name says about the row.
type summary int

const (
	ordinary summary = iota
	grade            // "Good" shows that "Average" is a grade too
	hinted           // it is blank, or has a word such as Mean among others
	total
	average
	statistic
	extreme // "Max" may also be a name
)

func summaryOf(label []byte) summary {
	var lower [24]byte
	if len(label) > len(lower) || !isLetter(label[0]) {
		return ordinary
	}
	for i, c := range label {
		if c-'0' < 10 && (i < len("total (") || lower[len("total ")] != '(') {
			return ordinary // as most names of many rows are, which are numbered
		}
		lower[i] = c
		if isLetter(c) {
			lower[i] |= 0x20
		}
	}
	word := bytes.TrimRight(lower[:len(label)], ":. ")
	switch string(word) {
	case "total", "totals", "grand total", "subtotal", "sub-total", "sum", "summe", "gesamt", "totale", "totaal", "somme", "suma":
		return total
	case "mean", "average", "avg", "median", "mittelwert", "moyenne":
		return average
	case "minimum", "maximum", "sd", "std", "stdev", "count":
		return statistic
	case "min", "max":
		return extreme
	case "poor", "bad", "fair", "good", "excellent", "low", "high", "small", "large", "above average", "below average":
		return grade
	}
	// pandas calls its totals "All", but "ALL" is a kind of leukaemia.
	if bytes.HasPrefix(word, []byte("total (")) || string(label) == "All" {
		return total
	}
	return ordinary
}

// readName reports whether a name is blank or has a word such as Mean, and what its last word says.
func readName(name []byte) (hints bool, ending summary) {
	for word := range bytes.FieldsSeq(name) {
		ending = summaryOf(word)
		hints = hints || ending >= total
	}
	return hints || len(name) == 0, ending
}

// follows reports whether a name is the next in a series, as E is after D, and P10 after P9.
func follows(previous, name string) bool {
	stem := strings.TrimRight(previous, "0123456789")
	if number, err := strconv.Atoi(previous[len(stem):]); err == nil {
		next, _ := strconv.Atoi(strings.TrimPrefix(name, stem))
		return next == number+1
	}
	last := len(previous) - 1
	return last >= 0 && name == previous[:last]+string(rune(previous[last]+1))
}
