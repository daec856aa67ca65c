package settings

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/prepare"
	"github.com/kstep/kstep/internal/text"
)

// The names of the settings that prepare the data.
const (
	DropRows   Name = "drop-rows"
	Encode     Name = "encode"
	Missing    Name = "missing"
	Clip       Name = "clip"
	Log        Name = "log"
	Components Name = "components"
)

const maxComponents = 10_000

// Preparing returns the names of the steps of preparation, in the order in which they are taken.
func Preparing() []Name { return []Name{DropRows, Encode, Missing, Clip, Log, Scale, Components} }

func preparationSettings() []Setting {
	rows := []Setting{
		list(Setting{Name: DropRows, Arg: "ROWS", Help: "leave out these rows, by number or name; the others keep their numbers", resets: []Name{Inspect}},
			func(s *Settings) *[]string { return &s.DropRows }),
		list(Setting{Name: Encode, Arg: "LIST", Help: "fit these columns, or all of text, as one 0/1 column per value",
			OfColumn: true, Choices: []string{datasets.EncodeAll}, resets: append([]Name{Components, Inspect}, ofColumns...)},
			func(s *Settings) *[]string { return &s.Select.Encode }),
		choice(Setting{Name: Missing, Help: "drop a row that lacks a value, or fill that in", resets: []Name{Inspect}},
			prepare.Missings(), func(s *Settings) *prepare.Missing { return &s.Plan.Missing }),
		{Name: Clip, Arg: "P", Help: "pull each column in to its percentiles P and 100-P", defaultValue: fixed("0"), resets: []Name{Zoom}, parse: parseClip},
		list(Setting{Name: Log, Arg: "LIST", Help: "take log(1 + x) of these columns, or of all", OfColumn: true, Choices: []string{prepare.All}, resets: []Name{Zoom}},
			func(s *Settings) *[]string { return &s.Plan.Log }),
		choice(Setting{Name: Scale, Help: "put the columns on one scale", resets: []Name{Zoom}},
			datasets.Scales(), func(s *Settings) *datasets.Scale { return &s.Select.Scale }),
		integer(Setting{Name: Components, Help: "fit the first N principal components", resets: []Name{X, Y, PCA, Zoom}},
			1, maxComponents, func(s *Settings, n int) { s.Plan.Components = n }),
	}
	for i := range rows {
		rows[i].Commands, rows[i].Stage = fitting, StageMatrix
	}
	return rows
}

// list takes names, separated by commas.
func list(row Setting, field func(*Settings) *[]string) Setting {
	row.parse = func(s *Settings, value string) (err error) {
		*field(s), err = splitColumns(value)
		return err
	}
	return row
}

func parseClip(s *Settings, value string) error {
	percent, err := finite(strings.TrimSuffix(value, "%"))
	if err != nil || percent < 0 || percent >= 50 {
		return fmt.Errorf("%q will not do: give a percentage from 0 to below 50, such as 1", value)
	}
	s.Plan.Clip = percent
	return nil
}

// WithDroppedRows returns the value of DropRows that leaves out these rows, counted from 1, besides those that it does now.
func (s Settings) WithDroppedRows(rows ...int) string {
	dropped := slices.Clone(s.DropRows)
	for _, row := range rows {
		if number := strconv.Itoa(row); !slices.Contains(dropped, number) {
			dropped = append(dropped, number)
		}
	}
	return FormatColumns(dropped)
}

// InBrief returns the value of a step of preparation in a few cells, or "" if the step is not taken.
func (s Settings) InBrief(name Name) string {
	const widest = 16
	value := s.Value(name)
	switch {
	case value == byName(name).Default(s), name == Clip && s.Plan.Clip == 0:
		return ""
	case name == Clip:
		return text.Digits(s.Plan.Clip, 6) + "%"
	case name == DropRows: // its value, if one number, would read as a count
		return text.Count(len(s.DropRows), "row")
	case !name.isList() || len(value) <= widest:
		return text.Printable(value)
	}
	items, _ := splitColumns(value)                      // it has been accepted
	if len(items) == 1 || strings.Contains(value, ":") { // a range is no single column
		return ansi.Truncate(text.Printable(value), widest, "…")
	}
	return text.Count(len(items), "column")
}
