package lesson

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/kstep/kstep/internal/settings"
)

func written(t *testing.T, source string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "week5.md")
	if err := os.WriteFile(path, []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// Teachers keep their lessons for years: this file must open, with this meaning, in every release.
func TestFormat1StillOpens(t *testing.T) {
	lesson := must(Open(t.Context(), "../../testdata/lesson-format-1/lesson.md"))(t)
	var got []string
	for _, slide := range lesson.Slides {
		state := must(slide.Settings.Set(settings.Data, filepath.Base(slide.Settings.Data)))(t)
		got = append(got, slide.Title+": "+state.CommandLine())
	}
	want := []string{
		"Week 5: kstep iris -k 5 --seed 77 --step 2",
		": kstep iris -k 5 --seed 77 --step 2",
		"The run: kstep iris --columns Petal.Length,Petal.Width --scale z -k 3 --seed 77 --init kmeans++ --nstart 5 --algorithm macqueen --stop shift --tol 0.01 --max-iter 20 --empty drop --step pick-2",
		"The view: kstep iris --columns Petal.Length,Petal.Width --scale z --like r --start-rows 1,51,101 --seed 77 --refine --stop shift --tol 0.01 --empty drop --k-max 6 --gap " +
			"--versus 'seed=2 algorithm=lloyd' --raw-labels --step 1.5 --x Petal.Width --y Petal.Length --pca=off --overlays regions,changed,within --zoom=-2,-2,2,2 --inspect c2 --panel compare --theme projector --ascii",
		"Our own data: kstep marks.csv --header yes --delimiter semicolon --decimal comma --encoding utf-8 --truth class --like r --centers '1,2;8,9' --seed 77 --stop shift --tol 0.01 --empty drop --k-max 6 --gap " +
			"--raw-labels --step end --overlays regions,changed,within --theme projector --ascii",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

func TestAMistakeIsReportedWithItsLine(t *testing.T) {
	for name, c := range map[string]struct{ source, want string }{
		"unknown command":       {"Hi\n\n```kstep\nk 3\nwrite out.csv\n```", `line 5: no setting is called "write"`},
		"shell":                 {"```kstep\n!rm -r x\n```", "line 2: no setting"},
		"bad value":             {"a\n---\n```kstep\nk many\n```", `line 4: k: "many" will not do`},
		"no value":              {"```kstep\nseed\n```", "line 2: seed needs a value"},
		"missing data":          {"```kstep\ndata nowhere.csv\n```", "line 2: no file or built-in data"},
		"standard input":        {"```kstep\ndata -\n```", "line 2: a lesson cannot read standard input"},
		"bad points":            {"```kstep\ndata A(1,2), B(3\n```", "line 2: typed points:"},
		"a garbled column":      {"```kstep\ncolumns Gr\xf6\xdfe\n```", "also, in line 2, some letters are not in UTF-8"},
		"unknown column":        {"```kstep\ndata iris\ncolumns Petal\nk 2\nstep 1\n```", "line 3: iris:"},
		"too many clusters":     {"```kstep\ndata ruspini\nk 76\nseed 2\n```", "line 3: k is 76"},
		"no such row":           {"```kstep\ninspect 201\n```", "line 2: there is no row 201"},
		"the compared run":      {"```kstep\npanel compare\nversus k=900\n```", "line 3: k is 900"},
		"the compared columns":  {"```kstep\npanel compare\nversus columns=x9\n```", "line 3: separated:"},
		"no picks":              {"```kstep\nstep pick-2\n```", "line 2: this start has no picks"},
		"no truth":              {"```kstep\ndata faithful\npanel truth\n```", "line 3: the data has no true groups"},
		"open comment":          {"Hi\n<!-- the answer is 4", "line 2: this comment is never closed"},
		"open block":            {"Hi\n```kstep\nk 3\n", "line 2: this block is never closed"},
		"after comments, CRLF":  {"\ufeff<!-- a\r\nb -->\r\n```kstep\r\nk 0\r\n```", "line 4: k:"},
		"nothing":               {"\n---\n", "the lesson is empty"},
		"something else wholly": {"PK\x00\x00", "is not a lesson"},
	} {
		t.Run(name, func(t *testing.T) {
			if _, err := Open(t.Context(), written(t, c.source)); err == nil || !strings.Contains(err.Error(), c.want) {
				t.Errorf("got %v, want %q", err, c.want)
			}
		})
	}
}

func TestEveryShippedLessonOpensAsAFileInAnotherFolder(t *testing.T) {
	for i, path := range must(filepath.Glob("shipped/*.md"))(t) {
		copied, shipped := must(Open(t.Context(), written(t, string(must(os.ReadFile(path))(t)))))(t), Shipped()[i]
		same := func(a, b Slide) bool { return a.Settings.CommandLine() == b.Settings.CommandLine() }
		if copied.Warning != nil || !slices.EqualFunc(copied.Slides, shipped.Slides, same) {
			t.Errorf("%s has other settings as a file, or the warning %v", path, copied.Warning)
		}
	}
}

func TestDataIsFoundFromAnyFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("ruspini", []byte("x\n1\n2\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	for data, rows := range map[string]int{
		"A(1,1), B(2,1), C(4,2)": 3, "6, 12, 18, 24": 4, "builtin:iris": 150, "ruspini": 75, "iris": 5,
	} {
		path := written(t, slides("data "+data))
		if err := os.WriteFile(filepath.Join(filepath.Dir(path), "iris"), []byte("x\n1\n3\n4\n8\n9\n"), 0o600); err != nil {
			t.Fatal(err)
		}
		if got := probeSlide(t, must(Open(t.Context(), path))(t), 0).rows(); got != rows {
			t.Errorf("%s has %d rows, want %d", data, got, rows)
		}
	}
}

// Every release has opened such files, so they cannot be refused.
func TestALessonThatIsNotUTF8OpensWithAWarning(t *testing.T) {
	for source, want := range map[string]string{
		"# Title\r\n\r\nGr\xf6\xdfe":    "line 3: some letters are not in UTF-8",
		"# Title\n\nGröße":              "",
		"# Title\n<!-- Gr\xf6\xdfe -->": "",
		"\xff\xfeG\x00r\x00\xf6\x00":    "",
	} {
		warning := must(Open(t.Context(), written(t, source)))(t).Warning
		if (warning == nil) != (want == "") || (warning != nil && !strings.Contains(warning.Cause.Error(), want)) {
			t.Errorf("%q: got %v, want %q", source, warning, want)
		}
	}
}

func TestTheOrderWithinABlockDoesNotMatter(t *testing.T) {
	lesson := must(Open(t.Context(), written(t, "```kstep\nstep 2\nk 5\nscale z\ndata iris\n```")))(t)
	if got := lesson.Slides[0].Settings.CommandLine(); got != "kstep iris --scale z -k 5 --step 2" {
		t.Error(got)
	}
}

func TestOpenByNameOrNumber(t *testing.T) {
	if must(Open(t.Context(), "3"))(t) != must(Open(t.Context(), "Optima"))(t) {
		t.Error("lesson 3 is not optima")
	}
	if _, err := Open(t.Context(), "99"); err == nil || !strings.Contains(err.Error(), "centroid, steps") {
		t.Errorf("got %v, want the choices", err)
	}
}
