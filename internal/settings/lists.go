package settings

import (
	"encoding/csv"
	"errors"
	"fmt"
	"strings"

	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/typed"
	"github.com/kstep/kstep/plot"
)

func parseColumns(s *Settings, value string) (err error) {
	s.Select.Columns, err = splitColumns(value)
	return err
}

func parseExclude(s *Settings, value string) (err error) {
	s.Select.Exclude, err = splitColumns(value)
	return err
}

// ListsColumns reports whether the setting's value is a list of columns, as FormatColumns spells it.
func (n Name) ListsColumns() bool { return n == Columns || n == Exclude || n == Encode || n == Log }

// isList reports whether the setting's value is names of columns or of rows, or values.
func (n Name) isList() bool { return n.ListsColumns() || n == StartRows || n == DropRows || n == NA }

// emptyList is how the value of NA is kept when it lists nothing, since "" means that a setting is not given.
const emptyList = `""`

// splitColumns reads the list as one CSV record, so a name with a comma can be quoted.
func splitColumns(value string) ([]string, error) {
	reader := csv.NewReader(strings.NewReader(value))
	reader.LazyQuotes, reader.TrimLeadingSpace = true, true
	names, err := reader.Read()
	if err != nil {
		return nil, fmt.Errorf("%q is not a list: separate names or positions with commas", value)
	}
	for i, name := range names {
		names[i] = strings.TrimSpace(name)
		if names[i] == "" {
			return nil, fmt.Errorf("%q has an empty name: remove the extra comma", value)
		}
	}
	return names, nil
}

// FormatColumns spells names as the value of Columns or Exclude.
func FormatColumns(names []string) string { return joinColumns(names, `,"`) }

// joinColumns quotes the names that hold any of some characters.
func joinColumns(names []string, special string) string {
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = name
		if strings.ContainsAny(name, special) {
			quoted[i] = `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
		}
	}
	return strings.Join(quoted, ",")
}

func parseNumbers(list string) ([]float64, error) {
	var numbers []float64
	for field := range strings.SplitSeq(list, ",") {
		number, err := finite(field)
		if err != nil {
			return nil, err
		}
		numbers = append(numbers, number)
	}
	return numbers, nil
}

// FormatNumbers joins numbers with commas, without losing a bit.
func FormatNumbers(numbers []float64) string {
	words := make([]string, len(numbers))
	for i, number := range numbers {
		words[i] = text.Exact(number)
	}
	return strings.Join(words, ",")
}

func parseTol(s *Settings, value string) (err error) {
	s.Tol, err = finite(value)
	if err == nil && s.Tol < 0 {
		return errors.New("a tolerance cannot be negative: give 0 or more")
	}
	return err
}

func parseZoom(s *Settings, value string) error {
	box, err := parseNumbers(value)
	if err != nil {
		return err
	}
	if len(box) != 4 || box[0] >= box[2] || box[1] > box[3] {
		return errors.New("give left,bottom,right,top, with left below right and bottom below top")
	}
	s.Zoom = &plot.Bounds{Min: plot.Point{X: box[0], Y: box[1]}, Max: plot.Point{X: box[2], Y: box[3]}}
	return nil
}

// FormatZoom spells a box as the value of Zoom.
func FormatZoom(box plot.Bounds) string {
	return FormatNumbers([]float64{box.Min.X, box.Min.Y, box.Max.X, box.Max.Y})
}

// normalizeData keeps typed points on one line.
func normalizeData(_ Settings, value string) (string, error) {
	if strings.ContainsAny(value, "\r\n\t") && typed.Resembles(value) {
		return typed.OneLine(value), nil
	}
	return value, nil
}
