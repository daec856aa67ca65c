package text

import "slices"

// ListUpTo is List for words of which there may be very many. It names at most so many: "a, b, c and 12 more".
func ListUpTo(words []string, most int) string {
	if len(words) > most {
		words = append(slices.Clone(words[:most-1]), Int(len(words)-most+1)+" more")
	}
	return List(words)
}

// ShortList is ListUpTo six words.
func ShortList(words []string) string { return ListUpTo(words, 6) }

// Several is ListUpTo eight words.
func Several(words []string) string { return ListUpTo(words, 8) }

// QuotedList is ShortList with each name in quotes.
func QuotedList(names []string) string {
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = `"` + Printable(name) + `"`
	}
	return ShortList(quoted)
}

// QuoteAll applies Quote to each of the texts.
func QuoteAll(texts []string) []string {
	quoted := make([]string, len(texts))
	for i, s := range texts {
		quoted[i] = Quote(s)
	}
	return quoted
}

// Clusters names some clusters, given from 0, by their numbers: "cluster 2", "clusters 1 and 3".
func Clusters(clusters []int) string {
	return Plural(len(clusters), "cluster ", "clusters ") + FromOne(clusters)
}

// FromOne is ShortList for indices, which people count from 1.
func FromOne(indices []int) string {
	return ShortList(Each(indices, func(index int) string { return Int(index + 1) }))
}
