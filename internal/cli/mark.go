package cli

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/homework"
	"github.com/kstep/kstep/internal/report"
	"github.com/kstep/kstep/internal/safefile"
	"github.com/kstep/kstep/internal/settings"
)

func (a *app) markCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "mark DIR ANSWERS [flags]",
		Short: "Mark the answers to those sheets, with a reason for each mark lost",
		Long: "Mark a CSV file or a workbook of answers to the sheets that kstep exercise wrote\n" +
			"in DIR. Right work after a slip earns its marks. An answer that cannot be read\n" +
			"is listed for you to check, and is never marked wrong.",
		Example: `  kstep mark week3 week3/answers.csv
  kstep mark week3 responses.xlsx -o marks.xlsx`,
		Args: arguments("DIR", "ANSWERS"),
	}
	output := cmd.Flags().StringP("output", "o", "", "also write the marks to this `FILE`: .csv or .xlsx")
	cobra.CheckErr(cmd.MarkFlagFilename("output", "csv", "xlsx"))
	flags := addSettings(cmd, settings.Fit, settings.Delimiter, settings.Encoding, settings.Sheet, settings.Skip)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		s, err := flags.settings(args[1])
		if err != nil {
			return err
		}
		if *output != "" && (report.CheckTable(*output) != nil || filepath.Ext(*output) == "") {
			return usageErrorf("end %q in .csv or .xlsx", *output)
		}
		return a.mark(cmd.Context(), args[0], s, *output)
	}
	return cmd
}

func (a *app) mark(ctx context.Context, folder string, s settings.Settings, output string) error {
	set, err := homework.Open(ctx, folder)
	if err != nil {
		return err
	}
	if _, err := os.Stat(s.Data); err != nil && s.Data != analysis.StandardInput {
		return fmt.Errorf("there is no file %q: name the .csv or .xlsx file of the answers", s.Data)
	}
	source, closeSource, err := a.open(ctx, s, true)
	if err != nil {
		return err
	}
	defer closeSource()
	class, err := set.Mark(ctx, source, s.Read)
	if err != nil {
		return err
	}
	if output != "" {
		if info, err := os.Stat(output); err == nil && info.Mode().IsRegular() && !source.Is(output) {
			old, err := analysis.Open(output, nil)
			usual := settings.New(settings.Fit).Read
			if err == nil && (set.IsAnswers(ctx, old, usual) || set.IsAnswers(ctx, old, s.Read)) {
				return usageErrorf("%q is a table of answers: choose another name for the marks", output)
			}
		}
		err = safefile.Write(ctx, output, source, func(w io.Writer) error { return class.WriteTable(w, output) })
		if err != nil {
			return err
		}
	}
	_, err = io.WriteString(a.out, class.Summary().Text(a.width()))
	a.notes(class.Notes)
	return err
}
