package role

import (
	"slices"
	"strings"

	"github.com/kstep/kstep/internal/text"
)

// classRank says how surely a name, split into the words w, means true groups: 0 is surest, and -1 is not at all. With
// loose, any name counts that ends in one of classWords up to "species", such as "iris species".
func classRank(w []string, loose bool) int {
	if len(w) == 2 && slices.Contains([]string{"id", "name", "no"}, w[1]) {
		w = w[:1]
	}
	if len(w) == 0 {
		return -1
	}
	rank := slices.Index(classWords, w[len(w)-1])
	switch {
	case rank < 0, len(w) == 1, len(w) == 2 && slices.Contains(classPrefixes, w[0]):
		return rank
	case loose && rank <= slices.Index(classWords, "species"):
		return rank + len(classWords)
	}
	return -1
}

// nitrogenOxide matches the formulas NO2 and NO3, which would otherwise be read as "No." and a digit.
var nitrogenOxide = text.Pattern(`NO[2-3₂₃]`)

// nameScore says how surely a name, split into the words w, means an identifier. It looks mainly at the first and the
// last word, since languages put the noun that matters at one end.
func nameScore(name string, w []string) score {
	if len(w) == 0 || nitrogenOxide().MatchString(name) {
		return 0
	}
	first, last := w[0], w[len(w)-1]
	switch {
	case idWords.ends(last), namesNumberedEntity(w):
		return certainName
	case namesQuantity(w) && codeWords.has(last) && !slices.Contains(w, "of"):
		return doubtful // "area code" has the word for a quantity, but is a code
	case namesQuantity(w):
		if first == "id" || isNumbering(last) && !slices.Contains(w, "of") && !slices.Contains(w, "per") {
			return faintName // "weight number" and "id_level" may be either
		}
		return quantityName
	case first == "id", len(w) > 1 && idWords.has(w[len(w)-2]) && isNumbering(last):
		return certainName
	case first == "cod" && len(w) > 1: // by itself or at the end, COD is chemical oxygen demand
		return likelyName
	case len(w) == 1 && serialWords.has(last): // NO is also a gas, and the opposite of Yes
		return possibleName
	case codeWords.ends(last), serialWords.ends(last):
		return likelyName
	case len(w) > 1 && (strings.HasSuffix(last, "s") || slices.Contains(w, "de")) && (first == "code" || !codeWords.has(first)):
		return 0 // a count, such as "num_rooms" or "numero de hijos"
	case codeWords.has(first) && first != "code", slices.ContainsFunc(middle(w), isCodeWord):
		return likelyName
	case numberWords.ends(last), phoneWords.has(last), idWords.has(first), serialWords.has(first), first == "code",
		len(w) == 1 && (entityWords.has(last) || indexWords.has(last)),
		numberWords.has(first) && entityWords.has(last), strings.HasSuffix(last, "id") && !notIDs.ends(last):
		return possibleName
	case numberWords.has(first), strings.HasSuffix(last, "no") && len(last) < 8:
		return faintName
	}
	return 0
}

// middle returns the words between the first and the last.
func middle(w []string) []string { return w[min(1, len(w)):max(len(w)-1, min(1, len(w)))] }

func isCodeWord(word string) bool { return codeWords.ends(word) || idWords.has(word) || word == "cod" }

// isNumbering reports whether a word turns a noun into an identifier, as "number" does in "order number".
func isNumbering(word string) bool {
	return word == "id" || codeWords.has(word) || serialWords.has(word) || numberWords.has(word)
}

// namesNumberedEntity reports whether a name joins a thing and a word for its number, as "Sample Number", "ROLLNO" and
// "codcliente" do. "num_user" does not count, since it may say how many.
func namesNumberedEntity(w []string) bool {
	joined := strings.Join(w, "")
	for _, entity := range entityWords.whole {
		if rest, found := strings.CutPrefix(joined, entity); found && isNumbering(rest) {
			return true
		}
		if rest, found := strings.CutSuffix(joined, entity); found && (rest == "id" || rest == "cod" || codeWords.has(rest)) {
			return true
		}
	}
	return false
}

// namesSequence reports whether a name would suit row numbers, given that the values count up by one.
func namesSequence(w []string) bool {
	if len(w) == 0 {
		return true
	}
	last := w[len(w)-1]
	return isNumbering(last) || entityWords.has(last) || sequenceWords.has(last) || strings.HasSuffix(last, "id")
}

// NamesID reports whether a column's name is sure to mean identifiers.
func NamesID(name string) bool { return nameScore(name, words(name)) >= certainName }

// NamesPrice reports whether a column's name suggests prices, among which 99 and 999 are usual.
func NamesPrice(name string) bool { return slices.ContainsFunc(words(name), priceWords.ends) }

func namesQuantity(w []string) bool {
	return namesAxis(w) || slices.ContainsFunc(w, quantityWords.ends)
}

// namesIndex reports whether a name is one that pandas or R gives to an unnamed index on reading a file back.
func namesIndex(name string) bool {
	return strings.HasPrefix(strings.ToLower(name), "unnamed: 0") || name == "...1" || strings.EqualFold(name, "row.names")
}

func namesDate(w []string) bool {
	if len(w) == 0 || slices.Contains(w, "to") || slices.Contains(w, "since") {
		return false // "sales to date" and "days since start date" are quantities
	}
	last := w[len(w)-1]
	return dateWords.has(w[0]) || dateWords.has(last) || len(w) == 2 && last == "at" && strings.HasSuffix(w[0], "ed")
}

// namesOccasion reports whether a name, such as "created" or "order_date_key", means a date provided that the values
// are in the range of dates.
func namesOccasion(w []string) bool {
	return (len(w) == 1 || len(w) == 2 && w[1] == "on") && occasionWords.has(w[0]) ||
		slices.ContainsFunc(middle(w), dateWords.has)
}

// namesYear reports whether every word of a name means year, as in "Jahr" and "Année / Year". "year built" does not
// count, since it measures a thing's age.
func namesYear(w []string) bool {
	return len(w) > 0 && !slices.ContainsFunc(w, func(word string) bool { return !yearWords.has(word) })
}

// namesAxis reports whether a name is one letter, as x and V2 are. In an exercise, such a column may well hold 1, 2,
// 3. The letters i and n, and #, usually do number the rows.
func namesAxis(w []string) bool {
	return len(w) == 1 && len(w[0]) == 1 && !strings.ContainsAny(w[0], "in#")
}
