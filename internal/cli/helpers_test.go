package cli

import (
	"context"
	"encoding/json"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/lesson"
	"github.com/kstep/kstep/internal/settings"
)

// outcome is what a call printed, and its exit status.
type outcome struct {
	status   int
	out, err string
}

// echoExplorer opens nothing, and says goodbye with what it was asked to open.
var echoExplorer = Explorer{
	Explore: func(_ context.Context, s settings.Settings, _ *analysis.Pipe) (string, error) {
		return s.CommandLine(), nil
	},
	Teach: func(_ context.Context, opened *lesson.Lesson, slide int, s settings.Settings) (string, error) {
		return opened.Name + strings.Repeat(" n", slide) + " in " + s.CommandLine(), nil
	},
}

// call runs a command line, whose words hold no spaces, with whatever of the app is not yet set.
func (a *app) call(ctx context.Context, line string) outcome {
	var out, err strings.Builder
	if a.in == nil {
		a.in = strings.NewReader("")
	}
	if a.out == nil {
		a.out = &out
	}
	if a.explorer.Explore == nil {
		a.explorer = echoExplorer
	}
	a.err = &err
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	return outcome{a.run(ctx, strings.Fields(line)), out.String(), err.String()}
}

func kstep(t *testing.T, line string) outcome { return piped(t, "", line) }

func piped(t *testing.T, input, line string) outcome {
	return (&app{in: io.MultiReader(strings.NewReader(input))}).call(t.Context(), line)
}

// ok returns standard output, having checked that the call succeeded.
func (o outcome) ok(t *testing.T) string {
	t.Helper()
	if o.status != exitDone {
		t.Fatalf("exit %d: %s", o.status, o.err)
	}
	return o.out
}

// refused checks for the status, and for one line on standard error that holds want.
func (o outcome) refused(t *testing.T, status int, want string) {
	t.Helper()
	if o.status != status || o.out != "" || strings.Count(o.err, "\n") != 1 || !strings.HasPrefix(o.err, "kstep: ") || !strings.Contains(o.err, want) {
		t.Errorf("got %+v, want exit %d and one line with %q", o, status, want)
	}
}

func decode[T any](t *testing.T, document string) (value T) {
	t.Helper()
	if err := json.Unmarshal([]byte(document), &value); err != nil {
		t.Fatalf("%v in\n%s", err, document)
	}
	return value
}

// inFolderWith moves to a new folder that holds these files.
func inFolderWith(t *testing.T, files map[string]string) {
	t.Chdir(t.TempDir())
	for name, content := range files {
		write(t, name, content)
	}
}

func write(t *testing.T, name, content string) {
	t.Helper()
	if err := os.WriteFile(name, []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, name string) string {
	t.Helper()
	content, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func expect(t *testing.T, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func expectIn(t *testing.T, got string, wants ...string) {
	t.Helper()
	for _, want := range wants {
		if !strings.Contains(got, want) {
			t.Errorf("want %q in\n%s", want, got)
		}
	}
}
