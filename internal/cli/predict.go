package cli

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"regexp"

	"github.com/spf13/cobra"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/model"
	"github.com/kstep/kstep/internal/report"
	"github.com/kstep/kstep/internal/settings"
)

var loneNumber = regexp.MustCompile(`^-?\d*\.?\d+$`)

func (a *app) predictCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "predict FIT.json DATA [flags]",
		Short: "Label new rows from a saved fit",
		Long: "Print each row of DATA as CSV, with its cluster in a fit that was saved with\n" +
			"kstep fit --json: the nearest centre, or a mixture's likeliest component and its\n" +
			"probability. Columns are matched by name and prepared as fitted. Rows are\n" +
			"streamed, so there may be any number of them." + dataHelp,
		Example: `  kstep fit customers.csv -k 5 --scale z --json > fit.json
  kstep predict fit.json new-customers.csv > clustered.csv`,
		Args: arguments("FIT.json", "DATA"),
		ValidArgsFunction: func(cmd *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
			if len(args) == 0 {
				return []string{"json"}, cobra.ShellCompDirectiveFilterFileExt
			}
			return completeData(cmd, args[1:], typed)
		},
	}
	flags := addSettings(cmd, settings.Predict)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if args[0] == analysis.StandardInput && args[1] == analysis.StandardInput {
			return usageErrorf("the fit and the data cannot both be standard input: name a file for one of them")
		}
		s, err := flags.settings(bracketLoneNumber(args[1]))
		if err != nil {
			return err
		}
		return a.predict(cmd.Context(), args[0], s)
	}
	return cmd
}

// bracketLoneNumber makes a typed point of a number that names no file. Other commands have no use for a single point.
func bracketLoneNumber(data string) string {
	if _, err := os.Stat(data); err != nil && loneNumber.MatchString(data) {
		return "(" + data + ")"
	}
	return data
}

func (a *app) predict(ctx context.Context, fitPath string, s settings.Settings) error {
	saved, err := a.readModel(ctx, fitPath)
	if err != nil {
		return err
	}
	s, readingNotes := readAsFitted(s, saved)
	source, closeSource, err := a.open(ctx, s, false)
	if err != nil {
		return err
	}
	defer closeSource()
	a.notes(readingNotes)

	progress := a.newProgressLine()
	if a.terminals.out > 0 {
		progress.width = 0 // the rows themselves show progress
	}
	write := func(rows analysis.LabelledRows) error { return report.WriteRows(a.out, rows) }
	notes, err := saved.Predict(ctx, source, s, progress.rows, write)
	progress.clear()
	if err != nil {
		return err
	}
	a.notes(notes)
	return nil
}

func (a *app) readModel(ctx context.Context, path string) (*model.Model, error) {
	if path == analysis.StandardInput {
		saved, err := model.Read(a.interruptibleInput(ctx))
		if err != nil {
			return nil, fmt.Errorf("standard input %w", err)
		}
		return saved, nil
	}
	file, err := os.Open(path)
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, fmt.Errorf("cannot read the fit %q: %w; name a file saved from kstep fit --json, then the data", path, failed.Err)
	}
	defer file.Close()
	stop := context.AfterFunc(ctx, func() { _ = file.Close() }) // ends a wait on a pipe, as in <(kstep fit ...)
	defer stop()
	saved, err := model.Read(file)
	if err != nil {
		return nil, fmt.Errorf("%q %w", path, err)
	}
	return saved, nil
}

// readAsFitted carries the fit's reading flags over to the file that was fitted.
// Other data may be written another way, so for that they are only pointed out. What means missing is part of the fit.
func readAsFitted(s settings.Settings, saved *model.Model) (settings.Settings, []string) {
	var notes []string
	isFitted := s.Data == saved.Setting(settings.Data) && s.Data != analysis.StandardInput
	for _, setting := range settings.All() {
		value := saved.Setting(setting.Name)
		if setting.Commands&settings.Predict == 0 || setting.Stage != settings.StageTable ||
			value == "" || s.Given(setting.Name) {
			continue
		}
		flag := setting.Flag(value)
		if next, err := s.Set(setting.Name, value); err == nil && (isFitted || setting.Name == settings.NA) {
			s, notes = next, append(notes, fmt.Sprintf("Reading with %s, as the fit did.", flag))
		} else {
			notes = append(notes, fmt.Sprintf("The fit's data was read with %s; give that here too if this data is like it.", flag))
		}
	}
	return s, notes
}
