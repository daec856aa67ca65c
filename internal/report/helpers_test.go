package report

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/settings"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// prepare opens data under the explorer's defaults, with changes such as "k=3 seed=2".
func prepare(t *testing.T, data, changes string) (*analysis.Problem, settings.Settings) {
	t.Helper()
	s, err := settings.New(settings.Explore).Set(settings.Data, data)
	must(t, err)
	for word := range strings.FieldsSeq(changes) {
		change, err := settings.ParseLine(word)
		must(t, err)
		s, err = s.Set(change.Name, change.Value)
		must(t, err)
	}
	source, err := analysis.Open(data, nil)
	must(t, err)
	table, err := source.Read(t.Context(), s.Read, nil)
	must(t, err)
	problem, err := analysis.Prepare(t.Context(), source, table, s)
	must(t, err)
	return problem, s
}

func fitOf(t *testing.T, data, changes string) Fit {
	t.Helper()
	problem, s := prepare(t, data, changes)
	fit, err := analysis.NewFit(t.Context(), problem, s, nil)
	must(t, err)
	return Fit{fit}
}

func fileOf(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	must(t, os.WriteFile(path, []byte(content), 0o644))
	return path
}

func written(t *testing.T, write func(io.Writer) error) string {
	t.Helper()
	var out strings.Builder
	must(t, write(&out))
	return out.String()
}

func expect(t *testing.T, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}
