package synthetic

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/typed"
)

// arguments hands out a call's values by name. It keeps the first error, after which its answers mean nothing.
type arguments struct {
	values  map[string]typed.Literal // without those that are None
	spelled []string
	err     error
}

func bind(f function, given []typed.Argument) *arguments {
	a, seen := &arguments{values: map[string]typed.Literal{}}, map[string]bool{}
	for i, argument := range given {
		name := argument.Name
		switch {
		case name == "" && (i >= f.positional || i > 0 && given[i-1].Name != ""):
			a.fail("argument %d needs its name, as in random_state=0: only %s may come first without", i+1,
				text.List(f.names[:f.positional]))
		case name == "":
			name = f.names[i]
		case !slices.Contains(f.names, name):
			a.fail("no argument is called %q: choose from %s", name, strings.Join(f.names, ", "))
		case seen[name]:
			a.fail("%s is given twice: leave out one", name)
		}
		seen[name] = true
		if argument.Word != "None" && name != "return_centers" {
			a.values[name] = argument.Literal
			a.spelled = append(a.spelled, name+"="+spell(name, argument.Literal))
		}
	}
	return a
}

// spell writes a pair of counts or of bounds as a tuple, since scikit-learn takes no list for some of them.
func spell(name string, l typed.Literal) string {
	if len(l.List) == 2 && (name == "n_samples" || name == "center_box") {
		return fmt.Sprintf("(%s, %s)", l.List[0], l.List[1])
	}
	return l.String()
}

func (a *arguments) fail(format string, values ...any) {
	a.err = cmp.Or(a.err, fmt.Errorf(format, values...))
}

// get returns an argument, or else its default.
func (a *arguments) get(name string, usual float64) typed.Literal {
	if value, ok := a.values[name]; ok {
		return value
	}
	return typed.Literal{Number: usual}
}

// limits are the numbers that an argument takes.
type limits struct {
	least, most float64
	whole       bool
}

var (
	anyPlace  = limits{least: -1e100, most: 1e100}
	anySpread = limits{most: 1e100}
)

// number checks an argument, or an element of one.
func (a *arguments) number(name string, l typed.Literal, within limits) float64 {
	isWhole, kind := l.Number == math.Trunc(l.Number), "number"
	if l.IsNumber() && l.Number >= within.least && l.Number <= within.most && (isWhole || !within.whole) {
		return l.Number
	}
	if within.whole {
		kind = "whole number"
	}
	a.fail("%s has %s, but needs a %s from %s to %s", name, l, kind, text.Exact(within.least), text.Exact(within.most))
	return within.least
}

// numbers checks a list that has to be of some length.
func (a *arguments) numbers(name string, l typed.Literal, length int, within limits) []float64 {
	values := make([]float64, length)
	if len(l.List) != length {
		a.fail("%s has %s, but needs a list of %s", name, l, text.Count(length, "number"))
		return values
	}
	for i, element := range l.List {
		values[i] = a.number(name, element, within)
	}
	return values
}

func (a *arguments) seed() uint32 {
	if _, ok := a.values["random_state"]; !ok {
		a.fail("without a random_state, Python draws other points every time: add one, as in random_state=0")
	}
	return uint32(a.number("random_state", a.get("random_state", 0), limits{0, math.MaxUint32, true}))
}

func (a *arguments) shuffles() bool {
	l, given := a.values["shuffle"]
	if given && l.Word == "" {
		a.fail("shuffle has %s, but needs True or False", l)
	}
	return l.Word != "False"
}

// sizes returns how many points each group has: as listed, or else as split divides n_samples.
func (a *arguments) sizes(groups, dims int, split func(rows, group int) int) []int {
	const usualRows, mostValues = 100, 10_000_000
	l, sizes, rows := a.get("n_samples", usualRows), make([]int, groups), 0
	if l.List == nil {
		rows = int(a.number("n_samples", l, limits{1, mostValues, true}))
		for group := range sizes {
			sizes[group] = split(rows, group)
		}
	} else {
		for group, size := range a.numbers("n_samples", l, groups, limits{0, mostValues, true}) {
			sizes[group], rows = int(size), rows+int(size)
		}
	}
	if rows == 0 || rows*dims > mostValues {
		a.fail("that makes %s: ask for 1 to %s", text.Count(rows*dims, "value"), text.Int(mostValues))
	}
	if a.err != nil {
		clear(sizes) // so that nothing is drawn
	}
	return sizes
}
