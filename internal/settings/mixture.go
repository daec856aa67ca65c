package settings

import (
	"errors"
	"fmt"
	"strings"
)

// parseVariances keeps the groups as they were written, since only the data can tell a component from a matrix's row.
func parseVariances(s *Settings, value string) (err error) {
	s.Variances, err = numberGroups(value)
	return err
}

func parseWeights(s *Settings, value string) error {
	groups, err := numberGroups(value)
	for _, group := range groups {
		s.Weights = append(s.Weights, group...)
	}
	return err
}

// numberGroups reads numbers and fractions, between commas or spaces, in groups that semicolons or brackets set apart.
func numberGroups(value string) (groups [][]float64, _ error) {
	among := func(marks string) func(rune) bool { return func(r rune) bool { return strings.ContainsRune(marks, r) } }
	for group := range strings.FieldsFuncSeq(strings.ReplaceAll(value, "−", "-"), among(";()[]{}\n")) {
		var numbers []float64
		for word := range strings.FieldsFuncSeq(group, among(", \t")) {
			above, below, isFraction := strings.Cut(word, "/")
			number, err := finite(above)
			divisor, _ := finite(below)
			switch {
			case err != nil || isFraction && divisor == 0:
				return nil, fmt.Errorf("%q is not a number: write it like 2.5 or 1/3", word)
			case isFraction:
				number /= divisor
			}
			numbers = append(numbers, number)
		}
		if numbers != nil {
			groups = append(groups, numbers)
		}
	}
	if groups == nil {
		return nil, errors.New("there are no numbers: write them like '0.25;0.75'")
	}
	return groups, nil
}

// idleInMixture says why a parameter of EM means nothing without the others, or returns nil.
func (s Settings) idleInMixture(name Name) error {
	switch {
	case name == Variances && !s.holds(Centers) && !s.holds(StartRows):
		return errors.New("variances need the components' means: give those first, with --centers")
	case name == Weights && !s.Given(Variances):
		return errors.New("weights need the components' means and variances: give those with --centers and --variances")
	}
	return nil
}
