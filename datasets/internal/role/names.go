package role

import (
	"regexp"
	"slices"
	"strings"
)

// classRank says how surely a name means true groups: 0 is surest, and -1 not at all.
// With loose, any name that ends in one of the surer words counts.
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

// nitrogenOxide would otherwise be read as "No." and a digit.
var nitrogenOxide = regexp.MustCompile(`NO[2-3₂₃]`)

// nameScore says how surely a name, split into the words w, means an identifier.
// Most languages put the word that matters at one end.
func nameScore(name string, w []string) score {
	if len(w) == 0 || nitrogenOxide.MatchString(name) {
		return 0
	}
	first, last := w[0], w[len(w)-1]
	switch {
	case idWords.ends(last), namesNumberedEntity(w):
		return certainName
	case namesQuantity(w) && codeWords.has(last) && !slices.Contains(w, "of"):
		return doubtful // "area code" is no area
	case namesQuantity(w):
		if first == "id" || isNumbering(last) && !slices.Contains(w, "of") && !slices.Contains(w, "per") {
			return faintName // "weight number" and "id_level" may be either
		}
		return quantityName
	case first == "id", len(w) > 1 && idWords.has(w[len(w)-2]) && isNumbering(last):
		return certainName
	case first == "cod" && len(w) > 1: // alone or last, COD is a demand for oxygen
		return likelyName
	case len(w) == 1 && serialWords.has(last): // NO is also a gas, and the opposite of Yes
		return possibleName
	case codeWords.ends(last), serialWords.ends(last):
		return likelyName
	case len(w) > 1 && (strings.HasSuffix(last, "s") || slices.Contains(w, "de")) && (first == "code" || !codeWords.has(first)):
		return 0 // a count, such as "num_rooms" or "numero de hijos"
	case codeWords.has(first) && first != "code":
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

// isNumbering knows the words that make an identifier of a thing, as in "order number".
func isNumbering(word string) bool {
	return word == "id" || codeWords.has(word) || serialWords.has(word) || numberWords.has(word)
}

// namesNumberedEntity knows "Sample Number", "ROLLNO" and "codcliente". "num_user" may be a count.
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

func namesSequence(w []string) bool {
	if len(w) == 0 {
		return true
	}
	last := w[len(w)-1]
	return isNumbering(last) || entityWords.has(last) || sequenceWords.has(last) || strings.HasSuffix(last, "id")
}

func namesQuantity(w []string) bool {
	return namesAxis(w) || slices.ContainsFunc(w, quantityWords.ends)
}

// namesIndex knows what pandas and R call an unnamed index once they have read it back.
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

// namesOccasion knows names that mean a date if the values are in the range of one.
func namesOccasion(w []string) bool {
	return (len(w) == 1 || len(w) == 2 && w[1] == "on") && occasionWords.has(w[0])
}

// namesYear knows "Jahr" and "Année / Year", but not "year built", which says how old a thing is.
func namesYear(w []string) bool {
	return len(w) > 0 && !slices.ContainsFunc(w, func(word string) bool { return !yearWords.has(word) })
}

// namesAxis knows names such as x and V2, whose values in an exercise may well be 1, 2, 3.
func namesAxis(w []string) bool {
	return len(w) == 1 && len(w[0]) == 1 && !strings.ContainsAny(w[0], "in#")
}
