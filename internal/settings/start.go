package settings

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/typed"
)

// Labels is a first assignment: a list, or the column that holds one. The zero value is none.
type Labels struct {
	List   []string // a cluster for each row
	Column string
}

// HasExplicitStart reports whether rows, centres or labels were given in place of an initialiser.
func (s Settings) HasExplicitStart() bool { return slices.ContainsFunc(explicitStart, s.Given) }

// WithoutStart drops an explicit start.
func (s Settings) WithoutStart() Settings { return s.Reset(explicitStart...) }

// explicitK is the number of clusters in an explicit start, or "" if only the data can tell.
func (s Settings) explicitK() string {
	_, labelled := NumberClusters(s.StartLabels.List)
	if k := max(len(s.StartRows), len(s.Centers), labelled); k > 0 {
		return strconv.Itoa(k)
	}
	return ""
}

func (s Settings) checkStart() error {
	given := slices.DeleteFunc(slices.Clone(explicitStart), func(name Name) bool { return !s.Given(name) })
	switch k := s.explicitK(); {
	case len(given) > 1:
		return fmt.Errorf("--%s and --%s both give the start: use one of them", given[0], given[1])
	case k != "" && s.Value(K) != k:
		return fmt.Errorf("-k is %d but the start has %s centres: leave out -k, since the start sets it", s.K, k)
	}
	return nil
}

// NumberClusters numbers the different labels from 0, in their order: whole numbers by value, then words by the alphabet.
func NumberClusters(labels []string) (clusters []int32, k int) {
	order := func(a, b string) int {
		first, errA := strconv.Atoi(a)
		second, errB := strconv.Atoi(b)
		switch {
		case errA == nil && errB == nil && first != second:
			return cmp.Compare(first, second)
		case errA == nil && errB != nil:
			return -1
		case errA != nil && errB == nil:
			return 1
		}
		return strings.Compare(a, b)
	}
	numbers := map[string]int32{}
	for _, label := range labels {
		numbers[label] = 0
	}
	for i, label := range slices.SortedFunc(maps.Keys(numbers), order) {
		numbers[label] = int32(i)
	}
	for _, label := range labels {
		clusters = append(clusters, numbers[label])
	}
	return clusters, len(numbers)
}

func parseStartRows(s *Settings, value string) (err error) {
	s.StartRows, err = splitColumns(value)
	if err != nil {
		return err
	}
	for _, row := range s.StartRows {
		if number, err := strconv.Atoi(row); err == nil && number < 1 {
			return fmt.Errorf("%q is not a row: count from 1 and separate with commas, as in 1,21,51", row)
		}
	}
	return checkStartSize(len(s.StartRows))
}

// FormatRows spells rows, counted from 1, as the value of StartRows.
func FormatRows(rows []int) string {
	words := make([]string, len(rows))
	for i, row := range rows {
		words[i] = strconv.Itoa(row)
	}
	return strings.Join(words, ",")
}

var spacedNumbers = regexp.MustCompile(`^\d+( +\d+)+$`)

func parseStartLabels(s *Settings, value string) error {
	if spacedNumbers.MatchString(value) { // as R prints them
		value = strings.Join(strings.Fields(value), ",")
	}
	labels, err := splitColumns(value)
	switch {
	case err != nil:
		return err
	case len(labels) == 1:
		s.StartLabels.Column = labels[0]
		return nil
	}
	labels[0] = strings.TrimLeft(labels[0], "([{ ")
	labels[len(labels)-1] = strings.TrimRight(labels[len(labels)-1], ")]} ")
	s.StartLabels.List = labels
	_, k := NumberClusters(labels)
	return checkStartSize(k)
}

// StartsFromRows reports whether the method's centres are rows, so that any given centres have to be.
func (s Settings) StartsFromRows() bool { return s.Applies(StartRows) && !s.Applies(StartLabels) }

func parseCenters(s *Settings, value string) error {
	for found := quotedName().FindStringSubmatch(value); found != nil; found = quotedName().FindStringSubmatch(value) {
		name, _ := strconv.Unquote(found[1]) // a name that is misquoted matches no column
		s.CenterNames, value = append(s.CenterNames, name), value[len(found[0]):]
	}
	if strings.ContainsAny(value, "([{<=") {
		points, err := typed.Parse(value)
		if err != nil {
			return err
		}
		s.Centers = points.Rows
		return cmp.Or(points.Uneven, checkStartSize(len(s.Centers)))
	}
	if first, _ := utf8.DecodeRuneInString(value); unicode.IsLetter(first) || strings.ContainsAny(value, `/\`) {
		return fmt.Errorf("%q is not a number or a file: write centres like '(2,10),(5/2,8)', "+
			"or give the names of points to --start-rows", value)
	}
	for field := range strings.SplitSeq(strings.TrimRight(value, "; "), ";") {
		if !strings.Contains(field, ",") {
			field = strings.Join(strings.Fields(field), ",")
		}
		center, err := parseNumbers(strings.ReplaceAll(field, "−", "-"))
		if err != nil {
			return err
		}
		s.Centers = append(s.Centers, center)
		if first := s.Centers[0]; len(center) != len(first) {
			return fmt.Errorf("centre %d has %d values but centre 1 has %d: separate values with commas and centres with semicolons",
				len(s.Centers), len(center), len(first))
		}
	}
	return checkStartSize(len(s.Centers))
}

func checkStartSize(k int) error {
	if k > engine.MaxK {
		return fmt.Errorf("that makes %d clusters: give at most %d", k, engine.MaxK)
	}
	return nil
}

// FormatCenters spells centres as the value of Centers, without losing a bit.
func FormatCenters(centers [][]float64) string {
	words := make([]string, len(centers))
	for i, center := range centers {
		words[i] = FormatNumbers(center)
	}
	return strings.Join(words, ";")
}
