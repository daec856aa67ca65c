package role

import (
	"slices"
	"strings"
	"unicode"
)

// Words in column names. The earlier a class word stands, the surer it is.
var (
	classWords = strings.Fields(`truth class classes label labels species group groups cluster target
		variety cultivar category diagnosis outcome segment type klasse classe clase gruppe groupe grupo`)
	// Before a class word, these leave its meaning alone, where "age" in "age group" does not.
	classPrefixes = strings.Fields("true ground actual known class cluster group target")
	idWords       = strings.Fields("id uid uuid guid identifier zip zipcode postcode phone telephone tel telefon fax ssn isbn ean sku fips rowid rownames rownum")
	// These name an identifier or a quantity, so the values have to decide.
	countingWords = strings.Fields("index idx key no nr num number code row obs observation case record serial #")
	entityWords   = strings.Fields(`account case client cust customer employee invoice item member order participant passenger patient
		person phone postal product record respondent row sample serial session store student subject ticket transaction user zip`)
	phoneWords = strings.Fields("phone tel telephone mobile mob cell cellphone contact whatsapp msisdn")
	// Over values that count up by one, these mean row numbers, and those a measurement.
	sequenceWords = strings.Fields("i n pos position rank line seq sequence sn sno sl sr entry counter nummer numero column col var field")
	quantityWords = strings.Fields(`age time second seconds minute minutes hour hours day days week weeks month months year years
		dose size length height width depth distance weight temperature temp speed price quantity score level experience`)
	dateWords     = strings.Fields("date datetime timestamp dob birthdate datum fecha")
	occasionWords = strings.Fields("when time ts epoch day month week created updated modified joined born signup")
)

// words splits a name at punctuation, digits and the humps of camel case, into lower case.
func words(name string) []string {
	var spaced strings.Builder
	previous := ' '
	for _, r := range name {
		if unicode.IsUpper(r) && unicode.IsLower(previous) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(r))
		previous = r
	}
	return strings.FieldsFunc(spaced.String(), func(r rune) bool { return !unicode.IsLetter(r) && r != '#' })
}

// classRank says how surely a name means true groups: 0 is surest, and -1 not at all.
// With loose, any name that ends in one of the surer words counts.
func classRank(name string, loose bool) int {
	w := words(name)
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

func namesID(name string) bool {
	w := words(name)
	if len(w) == 0 {
		return false
	}
	last := w[len(w)-1]
	if w[0] == "id" || slices.Contains(idWords, last) {
		return true
	}
	joined := strings.Join(w, "")
	return slices.ContainsFunc(entityWords, func(entity string) bool {
		rest, found := strings.CutPrefix(joined, entity)
		return found && (rest == "id" || rest != "index" && slices.Contains(countingWords, rest))
	})
}

func namesCounter(name string) bool {
	w := words(name)
	return len(w) == 1 && (slices.Contains(countingWords, w[0]) || slices.Contains(entityWords, w[0]))
}

func namesPhone(name string) bool {
	w := words(name)
	return len(w) > 0 && slices.Contains(phoneWords, w[0]) && (len(w) == 1 || slices.Contains(countingWords, w[1]))
}

func namesSequence(name string) bool {
	w := words(name)
	if len(w) == 0 {
		return true
	}
	last := w[len(w)-1]
	return slices.Contains(slices.Concat(countingWords, entityWords, sequenceWords), last) || strings.HasSuffix(last, "id")
}

func namesQuantity(name string) bool {
	return slices.ContainsFunc(words(name), func(word string) bool { return slices.Contains(quantityWords, word) })
}

// namesIndex knows what pandas and R call an unnamed index once they have read it back.
func namesIndex(name string) bool {
	return strings.HasPrefix(strings.ToLower(name), "unnamed: 0") || name == "...1" || strings.EqualFold(name, "row.names")
}

func namesDate(name string) bool {
	w := words(name)
	if len(w) == 0 || slices.Contains(w, "to") || slices.Contains(w, "since") {
		return false // "sales to date" and "days since start date" are quantities
	}
	last := w[len(w)-1]
	return slices.Contains(dateWords, w[0]) || slices.Contains(dateWords, last) || len(w) == 2 && last == "at" && strings.HasSuffix(w[0], "ed")
}

// namesOccasion knows names that mean a date if the values are in the range of one.
func namesOccasion(name string) bool {
	w := words(name)
	return (len(w) == 1 || len(w) == 2 && w[1] == "on") && slices.Contains(occasionWords, w[0])
}

func namesYear(name string) bool {
	return slices.Equal(words(name), []string{"year"})
}

// namesAxis knows names such as x and V2, whose values in an exercise may well be 1, 2, 3.
func namesAxis(name string) bool {
	w := words(name)
	return len(w) == 1 && len(w[0]) == 1 && !strings.ContainsAny(w[0], "in#")
}
