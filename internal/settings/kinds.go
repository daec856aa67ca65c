package settings

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// The functions here complete a row of the table for one kind of value.

// verbatim takes any text.
func verbatim(row Setting, field func(*Settings) *string) Setting {
	row.parse = func(s *Settings, value string) error {
		*field(s) = value
		return nil
	}
	return row
}

// choice takes one of a list, of which the first is the default.
func choice[T ~string](row Setting, values []T, field func(*Settings) *T) Setting {
	if row.defaultValue == nil {
		row.defaultValue = fixed(string(values[0]))
	}
	return parsedChoice(row, values, func(typed string) (T, error) { return pick(values, typed) }, field)
}

// parsedChoice takes whatever read accepts, and keeps its canonical spelling.
func parsedChoice[T ~string](row Setting, values []T, read func(string) (T, error), field func(*Settings) *T) Setting {
	row.Arg, row.Choices = "NAME", spell(values)
	row.normalize = func(_ Settings, typed string) (string, error) {
		value, err := read(typed)
		return string(value), err
	}
	row.parse = func(s *Settings, value string) error {
		*field(s) = T(value)
		return nil
	}
	return row
}

// pick ignores case and hyphens, so that R's "Hartigan-Wong" and the usual "k-means++" are understood, and knows R's other names.
func pick[T ~string](values []T, typed string) (T, error) {
	loosen := strings.NewReplacer("-", "", "_", "", " ", "", "forgy", "lloyd", "ward.d2", "ward", "hclust", "hierarchical", "kmedoids", "pam", "k-medoids", "pam")
	wanted := loosen.Replace(strings.ToLower(typed))
	if wanted == "random" { // scikit-learn's word
		wanted = "randompoints"
	}
	i := slices.IndexFunc(values, func(value T) bool { return loosen.Replace(string(value)) == wanted })
	if i < 0 {
		return "", fmt.Errorf("%q is not known: choose from %s", typed, strings.Join(spell(values), ", "))
	}
	return values[i], nil
}

func spell[T ~string](values []T) []string {
	words := make([]string, len(values))
	for i, value := range values {
		words[i] = string(value)
	}
	return words
}

// The two values of a switch.
const (
	On  = "on"
	Off = "off"
)

// Switch spells a bool as the value of a switch.
func Switch(on bool) string {
	if on {
		return On
	}
	return Off
}

func toggle(row Setting, field func(*Settings) *bool) Setting {
	row.Choices = []string{On, Off}
	if row.defaultValue == nil {
		row.defaultValue = fixed(Off)
	}
	row.normalize = normalizeSwitch
	row.parse = func(s *Settings, value string) error {
		*field(s) = value == On
		return nil
	}
	return row
}

func normalizeSwitch(_ Settings, typed string) (string, error) {
	switch strings.ToLower(typed) {
	case On, "true", "yes", "1":
		return On, nil
	case Off, "false", "no", "0":
		return Off, nil
	}
	return "", fmt.Errorf("%q is neither on nor off", typed)
}

func integer(row Setting, least, most int, store func(*Settings, int)) Setting {
	row.Arg = "N"
	row.normalize = func(_ Settings, typed string) (string, error) {
		n, err := strconv.Atoi(typed)
		if err != nil || n < least || n > most {
			return "", fmt.Errorf("%q will not do: give a whole number, at least %d and at most %d", typed, least, most)
		}
		return strconv.Itoa(n), nil
	}
	row.parse = func(s *Settings, value string) error {
		n, err := strconv.Atoi(value)
		store(s, n)
		return err
	}
	return row
}

// finite reads a decimal number; ParseFloat alone would also take NaN, Inf and hexadecimal.
func finite(typed string) (float64, error) {
	typed = strings.TrimSpace(typed)
	value, err := strconv.ParseFloat(typed, 64)
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) || strings.ContainsAny(typed, "xX_") {
		return 0, fmt.Errorf("%q is not a number: write it like 2.5 or 1e-6", typed)
	}
	return value, nil
}
