// Package analysistest opens data and settings for the tests of the packages above analysis.
package analysistest

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/settings"
)

// Must fails the test on an error.
func Must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Prepare opens data under the explorer's defaults, with changes such as "k=3 seed=2".
func Prepare(t *testing.T, data, changes string) (*analysis.Problem, settings.Settings) {
	t.Helper()
	s, err := settings.New(settings.Explore).Set(settings.Data, data)
	Must(t, err)
	for word := range strings.FieldsSeq(changes) {
		change, err := settings.ParseLine(word)
		Must(t, err)
		s, err = s.Set(change.Name, change.Value)
		Must(t, err)
	}
	source, err := analysis.Open(data, nil)
	Must(t, err)
	table, err := source.Read(t.Context(), s.Read, nil)
	Must(t, err)
	problem, err := analysis.Prepare(t.Context(), source, table, s)
	Must(t, err)
	return problem, s
}

// File writes a temporary file, and returns its path.
func File(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	Must(t, os.WriteFile(path, []byte(content), 0o644))
	return path
}

// Written returns what write writes.
func Written(t *testing.T, write func(io.Writer) error) string {
	t.Helper()
	var out strings.Builder
	Must(t, write(&out))
	return out.String()
}

// Expect reports a difference.
func Expect(t *testing.T, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}
