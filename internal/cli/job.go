package cli

import (
	"context"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/spf13/cobra"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/report"
	"github.com/kstep/kstep/internal/safefile"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/terminal"
	"github.com/kstep/kstep/plot"
)

// job is what the commands that cluster have in common: they read DATA, work on it, and report.
type job struct {
	*app
	flags               *settingFlags
	asJSON, isTimed     bool
	output              string       // a file to write besides the report, or ""
	checkOutput         func() error // refuses that file before the data is read; may be nil
	isForced            bool
	readsInputTwice     bool
	settings            settings.Settings
	problem             *analysis.Problem
	problemB            *analysis.Problem // of the compared run
	progress            *progressLine
	startedAt, loadedAt time.Time
	workTime            time.Duration
}

// newJob makes cmd a command that takes DATA and the flags of a set of settings.
// check looks at the settings before anything is read; work gets the data.
func (a *app) newJob(cmd *cobra.Command, command settings.Command, check func(*job) error, work func(context.Context, *job) error) *job {
	j := &job{app: a, flags: addSettings(cmd, command)}
	if command != settings.Plot && command != settings.Report {
		cmd.Flags().BoolVar(&j.asJSON, "json", false, "print JSON, with the notes inside it")
	}
	cmd.Flags().BoolVar(&j.isTimed, "timing", false, "print how long reading and fitting took, on standard error")
	cmd.Args, cmd.ValidArgsFunction = arguments("DATA"), completeData
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		s, err := j.flags.settings(args[0])
		if err != nil {
			return err
		}
		j.settings = s
		if check != nil {
			if err := check(j); err != nil {
				return err
			}
		}
		return j.run(cmd.Context(), work)
	}
	return j
}

func (j *job) run(ctx context.Context, work func(context.Context, *job) error) error {
	source, closeSource, err := j.open(ctx, j.settings, j.readsInputTwice)
	if err != nil {
		return err
	}
	defer closeSource()
	if j.output != "" && !j.isStandardOutput(j.output) {
		if err := safefile.Check(j.output, source); err != nil {
			return err
		}
	}
	if j.checkOutput != nil {
		if err := j.checkOutput(); err != nil {
			return err
		}
	}
	j.progress = j.newProgressLine()
	defer j.progress.clear()
	if err := j.load(ctx, source); err != nil {
		return err
	}
	if err := work(ctx, j); err != nil {
		return analysis.OrDistances(err, j.problem.Table)
	}
	if j.isTimed {
		fmt.Fprintf(j.err, "timing: read %.3fs fit %.3fs\n", j.loadedAt.Sub(j.startedAt).Seconds(), j.workTime.Seconds())
	}
	return nil
}

// open finds DATA. With keep, a pipe can be read twice.
func (a *app) open(ctx context.Context, s settings.Settings, keep bool) (source *analysis.Source, closeSource func(), err error) {
	input := a.in
	if s.Data == analysis.StandardInput || s.Clusters == analysis.StandardInput {
		input = a.interruptibleInput(ctx)
	}
	pipe := analysis.NewPipe(input, keep)
	source, err = analysis.Open(s.Data, pipe)
	if err != nil {
		return nil, nil, err
	}
	if out, ok := a.out.(*os.File); ok {
		if info, err := out.Stat(); err == nil && info.Mode().IsRegular() && source.Is(out.Name()) {
			return nil, nil, fmt.Errorf("standard output goes to %s, which is the input: redirect it to another file", source.Label())
		}
	}
	return source, pipe.Close, nil
}

func (j *job) load(ctx context.Context, source *analysis.Source) error {
	j.startedAt = time.Now()
	table, err := source.Read(ctx, j.settings.Read, func(done, total int64) {
		j.progress.bytes(done, total)
		if done > largeInput {
			collectEagerly()
		}
	})
	if err != nil {
		return err
	}
	kept := analysis.TableFor(table, j.settings)
	matrix, preparation, err := analysis.PrepareMatrix(ctx, source, kept, j.settings)
	if err != nil {
		return err
	}
	// Beyond scaling, the matrix does not hold what the file had. A report and a profile describe every column.
	if isLarge(matrix) && preparation.OnlyScales() && j.settings.Command != settings.Report && !j.settings.Scores {
		limitMemory(matrix)
		kept = withoutValues(kept, j.settings.StartLabels.Column)
	}
	j.loadedAt = time.Now()
	j.problem, err = analysis.NewProblem(source, kept, matrix, preparation)
	if err == nil {
		err = j.problem.ReadLabelling(ctx, table, j.settings)
		j.settings = j.problem.Named(j.settings)
	}
	j.problemB = j.problem
	if b := j.settings.Rival(); err == nil && !b.Same(j.settings, settings.StageMatrix) {
		j.problemB, err = analysis.Prepare(ctx, source, table, b)
		if err != nil {
			return fmt.Errorf("run B: %w", err)
		}
	}
	return err
}

// stopClock ends the time that --timing reports as the fit.
func (j *job) stopClock() { j.workTime = time.Since(j.loadedAt) }

// print writes a result to standard output. The notes of a summary come after it, where they are seen.
func (j *job) print(ctx context.Context, r report.Report) error {
	j.progress.clear()
	if j.asJSON {
		return r.WriteJSON(safefile.Cancellable(ctx, j.out))
	}
	if _, err := io.WriteString(j.out, r.Summary().Text(j.width())); err != nil {
		return err
	}
	notes := r.Notes()
	if len(notes) > 0 && j.terminals.out > 0 && j.terminals.err > 0 {
		fmt.Fprintln(j.err)
	}
	j.notes(notes)
	return nil
}

// save writes the job's output file.
func (j *job) save(ctx context.Context, write func(io.Writer) error) error {
	if j.isStandardOutput(j.output) {
		j.progress.clear()
		return write(safefile.Cancellable(ctx, j.out))
	}
	return safefile.Write(ctx, j.output, j.problem.Source, write)
}

// needsK is the check of the commands that do not guess k.
func needsK(j *job) error {
	if j.settings.LacksK() {
		other := ""
		if j.settings.Applies(settings.Height) {
			other = ", or a --height to cut at"
		}
		return usageErrorf("-k is missing: give the number of clusters, as in -k 3%s; kstep choose helps to find it", other)
	}
	return nil
}

// needsPanel is the check of a command that prints what a panel shows.
func needsPanel(panel settings.Panel) func(*job) error {
	return func(j *job) error {
		if err := methods.RefusesPanel(j.settings, panel); err != nil {
			return usageError{err}
		}
		return nil
	}
}

// look returns the colours for a summary's charts.
func (j *job) look() plot.Look {
	detected := terminal.Look(j.out)
	if !j.settings.Theme.HasBackground() {
		if background, ok := terminal.AskBackground(j.out); ok {
			detected.Background = background
		}
	}
	return j.settings.Look(detected)
}
