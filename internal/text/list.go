package text

import "slices"

// ShortList is List for words of which there may be very many: "a, b, c, d, e and 12 more".
func ShortList(words []string) string {
	const most = 6
	if len(words) > most {
		words = append(slices.Clone(words[:most-1]), Int(len(words)-most+1)+" more")
	}
	return List(words)
}

// QuotedList is ShortList with each name in quotes.
func QuotedList(names []string) string {
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = `"` + Printable(name) + `"`
	}
	return ShortList(quoted)
}
