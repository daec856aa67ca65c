package engine

import (
	"fmt"
	"slices"
	"strings"
)

// registry lists the choices for one setting, the default first.
type registry[Name ~string, Value any] []entry[Name, Value]

type entry[Name ~string, Value any] struct {
	name    Name
	value   Value
	summary string
}

func (r registry[Name, Value]) names() []Name {
	return convert(r, func(e entry[Name, Value]) Name { return e.name })
}

func (r registry[Name, Value]) index(name Name) int {
	return slices.IndexFunc(r, func(e entry[Name, Value]) bool { return e.name == name })
}

// find returns the zero entry for an unknown name.
func (r registry[Name, Value]) find(name Name) entry[Name, Value] {
	if i := r.index(name); i >= 0 {
		return r[i]
	}
	return entry[Name, Value]{}
}

// orDefault is the value of a name, or of the default if the name is empty or unknown.
func (r registry[Name, Value]) orDefault(name Name) Value {
	return r[max(0, r.index(name))].value
}

func checkChoice[Name ~string](what string, name Name, choices []Name) error {
	if slices.Contains(choices, name) {
		return nil
	}
	names := convert(choices, func(choice Name) string { return string(choice) })
	return fmt.Errorf("unknown %s %q: choose from %s", what, name, strings.Join(names, ", "))
}

// convert applies f to each item. No items give nil.
func convert[From, To any](items []From, f func(From) To) []To {
	converted := slices.Grow([]To(nil), len(items))
	for _, item := range items {
		converted = append(converted, f(item))
	}
	return converted
}
