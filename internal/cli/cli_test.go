package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"slices"
	"strings"
	"syscall"
	"testing"
	"testing/synctest"
	"time"

	"github.com/spf13/pflag"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/lesson"
	"github.com/kstep/kstep/internal/model"
	"github.com/kstep/kstep/internal/settings"
)

func TestWrongCalls(t *testing.T) {
	inFolderWith(t, nil)
	for line, want := range map[string]string{
		"fit iris":                             "-k is missing",
		"restarts iris":                        "-k is missing",
		"restarts line -k 3 --algorithm exact": "no starts to compare",
		"compare iris":                         "-k is missing",
		"fit -k 3":                             "DATA is missing: write kstep fit DATA -k K",
		"fit iris 3":                           `"3" is one argument too many`,
		"fit iris -k 0":                        `-k: "0" will not do`,
		"fit iris -k 1001":                     "at most 1000",
		"fit iris -k":                          "needs an argument",
		"fit missing.csv -k 3 --init best":     "choose from random-points, ",
		"fit iris -k 3 --start-rows 1,2":       "leave out -k",
		"fit iris --start-rows 1 --centers 1":  "use one of them",
		"fit iris -k 3 --gap":                  "it belongs to kstep, kstep choose, kstep plot",
		"choose iris -k 3":                     "kstep choose has no flag -k",
		"fit iris -k 3 --iter.max 5":           "did you mean --max-iter?",
		"fit iris -k 3 --column 1":             "did you mean --columns?",
		"fit iris -k 3 -seed 5":                "-seed needs two dashes",
		"fit iris -k 3 --wholly-unknown":       "see kstep fit --help",
		"fit iris -k 3 --labels - --json":      "cannot share standard output",
		"fit iris -k 3 --labels=":              "--labels needs a value",
		"compare iris -k 3 --versus sample=9":  "sample cannot differ",
		"fti iris":                             "choose from fit, steps, choose",
		"help fti":                             "choose from fit, steps, choose",
		"iris faithful":                        "one argument too many",
		"predict fit.json":                     "DATA is missing",
		"predict - -":                          "cannot both be standard input",
		"plot iris":                            "-o is missing",
		"plot iris -o x.jpg":                   ".svg, .png or .gif",
		"plot iris -o x.gif --panel elbow":     "a still picture",
		"plot iris -o x.png --panel truth":     "the truth panel has no picture",
		"data blobs --rows 0":                  "rows",
		"data blobs --spread NaN":              "spread",
		"completion csh":                       "choose from bash",
		"":                                     "needs a terminal; for the result alone, run: kstep fit separated -k 4",
		"iris -k 5 --seed 2 --step 3":          "kstep fit iris -k 5 --seed 2\n",
		"lesson 1":                             "needs a terminal",
	} {
		kstep(t, line).refused(t, exitUsage, want)
	}
}

func TestFailures(t *testing.T) {
	inFolderWith(t, map[string]string{"empty.csv": "", "huge.csv": "v\n1e200\n-1e200\n3\n", "binary": "\x7fELF\x02\x01\x01\x00\x00\x00\x00\x00"})
	for line, want := range map[string]string{
		"fit missing.csv -k 3":                   "choose from separated, ",
		"missing.csv":                            `"missing.csv"`,
		"fit . -k 3":                             "is a folder",
		"fit empty.csv -k 3":                     "empty",
		"fit - -k 3":                             "empty",
		"fit binary -k 3":                        "binary",
		"fit huge.csv -k 2":                      "overflow",
		"fit iris -k 150":                        "149 distinct",
		"fit iris -k 3 --columns Petal":          "Petal.Length",
		"fit iris -k 3 --algorithm exact":        "one column",
		"fit iris --start-rows 1,151":            "no row 151",
		"fit penguins --start-rows 1,4":          "row 4 is left out",
		"fit iris --centers 1,2;3,4":             "4 fitted columns",
		"fit line --centers 0;99 --empty stop":   "--empty",
		"plot iris -o x.png --x Genus":           "no column",
		"plot ruspini -o x.png --overlays truth": "--truth",
		"data nothing":                           "choose from separated, ",
	} {
		kstep(t, line).refused(t, exitFailed, want)
	}
}

func TestControlCharactersNeverReachTheTerminal(t *testing.T) {
	const hostile = "x\x1b[2J,y\u009b1m,class,remark\n1,2,a\x1b]0;t\a,\x1b[31m\n3,5,b,ok\n9,1,b,ok\n"
	inFolderWith(t, map[string]string{"fit.json": piped(t, hostile, "fit - -k 2 --json").ok(t)})
	for _, line := range []string{
		"fit - -k 2", "fit - -k 2 --json", "fit - -k 2 --labels -", "fit - -k 2 --columns \x1b[1m", "fit \x1b[1m -k 2", "fit - --\x1b[1m",
		"choose -", "restarts - -k 2", "compare - -k 2", "predict fit.json -", "plot - -o -",
	} {
		if done := piped(t, hostile, line); strings.ContainsAny(done.out+done.err, "\x1b\a\u009b") {
			t.Errorf("%q: %#v", line, done)
		}
	}
}

func onTerminal() *app { return &app{terminals: terminals{in: true, out: usualWidth}} }

func TestTheExplorerGetsItsSettings(t *testing.T) {
	inFolderWith(t, nil)
	for line, want := range map[string]string{
		"": "kstep separated\n", "iris -k 5 --ascii --step 2": "kstep iris -k 5 --step 2 --ascii\n",
		"lesson 3 --theme light --ascii": "optima in kstep --theme light --ascii\n",
	} {
		expect(t, onTerminal().call(t.Context(), line).ok(t), want)
	}
	onTerminal().call(t.Context(), "-").refused(t, exitUsage, "nothing is piped in")
	expectIn(t, kstep(t, "lesson").ok(t), "2  steps         "+lesson.Shipped()[1].Title+"\n")
}

func TestTheExplorerCanReadPipedDataTwiceUnlessItIsSampled(t *testing.T) {
	readTwice := func(ctx context.Context, s settings.Settings, stdin *analysis.Pipe) (string, error) {
		source, err := analysis.Open(s.Data, stdin)
		for i := 0; i < 2 && err == nil; i++ {
			_, err = source.Read(ctx, datasets.Options{}, nil)
		}
		return "", err
	}
	explore := func(line string) outcome {
		a := &app{in: strings.NewReader("v\n1\n2\n"), terminals: terminals{out: usualWidth}, explorer: Explorer{Explore: readTwice}}
		return a.call(t.Context(), line)
	}
	explore("").ok(t)
	explore("--sample 1").refused(t, exitFailed, "was not kept")
}

type failingWriter struct{ error }

func (w failingWriter) Write([]byte) (int, error) { return 0, w.error }

func TestAClosedPipeEndsQuietlyButAFullDiskFails(t *testing.T) {
	for _, line := range []string{"data iris", "data blobs", "fit iris -k 3", "fit iris -k 3 --json", "fit iris -k 3 --labels -"} {
		if done := (&app{out: failingWriter{&os.PathError{Op: "write", Err: syscall.EPIPE}}}).call(t.Context(), line); done != (outcome{}) {
			t.Errorf("%s: %+v", line, done)
		}
		(&app{out: failingWriter{errors.New("no space left")}}).call(t.Context(), line).refused(t, exitFailed, "no space left")
	}
}

func TestAnInterruptEndsTheWaitForInputAndLeavesNoFile(t *testing.T) {
	inFolderWith(t, nil)
	ctx, interrupt := context.WithCancel(t.Context())
	input, feed := io.Pipe()
	defer feed.Close()
	go func() {
		_, _ = io.WriteString(feed, "v\n1\n2\n")
		interrupt()
	}()
	(&app{in: input}).call(ctx, "fit - -k 2 --labels out.csv").refused(t, exitInterrupted, "interrupted")
	(&app{}).call(ctx, "data blobs").refused(t, exitInterrupted, "interrupted")
	if left, _ := os.ReadDir("."); len(left) > 0 {
		t.Errorf("left behind: %v", left)
	}
}

func TestProgressShowsOnlyForALongJobOnATerminal(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		for width, want := range map[int]string{0: "", 40: "\rfitting [==========          ] 50%\r" + strings.Repeat(" ", 36) + "\r"} {
			var screen strings.Builder
			m := (&app{err: &screen, terminals: terminals{err: width}}).newProgressLine()
			m.bar("fitting", 0.25)
			time.Sleep(quietTime)
			m.bar("fitting", 0.5)
			m.bar("fitting", 0.75)
			m.clear()
			expect(t, screen.String(), want)
		}
	})
}

func TestVersion(t *testing.T) {
	built := func(version string) *debug.BuildInfo { return &debug.BuildInfo{Main: debug.Module{Version: version}} }
	expect(t, versionOf("v1.2.3", built("v1.0.0")), "v1.2.3")
	expect(t, versionOf("", built("v0.0.0-20260101000000-abcdef123456+dirty")), "v0.0.0-20260101000000-abcdef123456+dirty")
	expectIn(t, versionOf("", built("(devel)")), "no known version")
	expectIn(t, versionOf("", nil), "no known version")
	expectIn(t, (&app{version: "v1.2.3"}).call(t.Context(), "--version").ok(t), "kstep v1.2.3 (go")
}

func TestData(t *testing.T) {
	list := kstep(t, "data").ok(t)
	for _, builtin := range datasets.Builtins() {
		expectIn(t, strings.Join(strings.Fields(list), " "), builtin.Name+" "+builtin.Teaches, builtin.Credit)
		expect(t, kstep(t, "data "+builtin.Name).ok(t), string(builtin.CSV()))
	}
	blobs := kstep(t, "data blobs --rows 300 --dims 3 --groups 5 --spread 100 --seed 2").ok(t)
	expectIn(t, piped(t, blobs, "fit - -k 5").ok(t), "300 rows, 3 columns", "matching: 0 of 300")
}

func TestCompletion(t *testing.T) {
	inFolderWith(t, map[string]string{"iris2.csv": "height,weight\n1,2\n"})
	for line, want := range map[string]string{
		"fit ir":                            "iris iris2.csv :0",
		"fit some/":                         ":0",
		"predict fit.json pen":              "penguins :0",
		"fit iris --init random":            "random-points random-partition :4",
		"fit iris --columns Sepal.Width,Se": "Sepal.Width,Sepal.Length :6",
		"fit iris2.csv --truth h":           "height :4",
		"plot iris --overlays regions,t":    "regions,trails regions,truth :6",
		"plot iris --panel=":                "none elbow silhouette history restarts compare tree heatmap profile image :4",
		"lesson st":                         "steps :0",
		"data fa":                           "faithful :4",
	} {
		expect(t, strings.Join(strings.Fields(kstep(t, "__complete "+line).ok(t)), " "), want)
	}
	for _, shell := range []string{"bash", "zsh", "fish", "powershell"} {
		expectIn(t, kstep(t, "completion "+shell).ok(t), "__complete")
	}
}

func TestHelpListsLikeWithTheRun(t *testing.T) {
	_, run, _ := strings.Cut(kstep(t, "fit --help-all").ok(t), runHeading+":")
	run, _, _ = strings.Cut(run, "\n\n")
	expectIn(t, run, "--like NAME", "--like-r")
}

func TestHelpOpensWithADozenFlagsAndSaysWhereTheRestAre(t *testing.T) {
	flagsIn := func(help string) int { return strings.Count(help, "\n  -") }
	for _, cmd := range allCommands((&app{}).rootCommand()) {
		line := strings.TrimPrefix(cmd.CommandPath(), "kstep")
		short, whole := kstep(t, line+" --help").ok(t), kstep(t, line+" --help-all").ok(t)
		if flagsIn(short) > 15 {
			t.Errorf("%s --help lists %d flags", cmd.CommandPath(), flagsIn(short))
		}
		if more := flagsIn(whole) - flagsIn(short); more > 0 {
			expectIn(t, short, fmt.Sprintf("For %d more flags: %s --help-all", more, cmd.CommandPath()))
		}
		cmd.Flags().VisitAll(func(flag *pflag.Flag) { expectIn(t, whole, settings.Name(flag.Name).Flag()) })
	}
}

func TestLikeRIsAnotherWayToWriteLikeR(t *testing.T) {
	for alias, plain := range map[string]string{
		"--like-r": "--like r", "--like sklearn --like-r": "--like r", "--like-r --like sklearn": "--like sklearn", "--like-r=false": "",
	} {
		if got, want := kstep(t, "fit iris -k 3 --json "+alias).ok(t), kstep(t, "fit iris -k 3 --json "+plain).ok(t); got != want {
			t.Errorf("%s gives\n%s\nbut %q gives\n%s", alias, got, plain, want)
		}
	}
}

func TestEveryFitIsSavedInTheNewestFormat(t *testing.T) {
	for _, flags := range []string{"", "--method pam", "--scale z"} {
		saved := kstep(t, "fit iris -k 3 --json "+flags).ok(t)
		fit := decode[preparedFit](t, saved)
		if got := lastCells(piped(t, saved, "predict - iris").ok(t)); fit.Format != model.Format || !slices.Equal(got, fit.Cluster) {
			t.Errorf("%s: format %d, and predict gives %v for %v", flags, fit.Format, got, fit.Cluster)
		}
	}
}
