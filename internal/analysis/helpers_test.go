package analysis

import (
	"strings"
	"testing"

	"github.com/kstep/kstep/internal/settings"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// prepared opens built-in data under the explorer's defaults, with changes such as "k=3 seed=2".
func prepared(t *testing.T, changes string) (*Problem, settings.Settings) {
	t.Helper()
	return prepareData(t, "overlapping", changes)
}

func prepareData(t *testing.T, data, changes string) (*Problem, settings.Settings) {
	t.Helper()
	s, err := settings.New(settings.Explore).Set(settings.Data, data)
	must(t, err)
	for word := range strings.FieldsSeq(changes) {
		change, err := settings.ParseLine(word)
		must(t, err)
		s, err = s.Set(change.Name, change.Value)
		must(t, err)
	}
	source, err := Open(data, nil)
	must(t, err)
	table, err := source.Read(t.Context(), s.Read, nil)
	must(t, err)
	problem, err := Prepare(t.Context(), source, table, s)
	must(t, err)
	return problem, s
}
