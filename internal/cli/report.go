package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/htmlreport"
	"github.com/kstep/kstep/internal/report"
	"github.com/kstep/kstep/internal/settings"
)

func (a *app) reportCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "report DATA -k K -o FILE.html [flags]",
		Short: "Write the result for a colleague, as one web page",
		Long: "Cluster the data as kstep fit does, and write one page that needs no network: the\n" +
			"plot, sizes, profile, rules, typical rows, stability and the choice of k." + dataHelp,
		Example: `  kstep report penguins -k 3 --scale z -o penguins.html
  kstep report customers.csv -k 3 --log all --names 'new,loyal,lapsed' -o out.html`,
	}
	j := a.newJob(cmd, settings.Report, checkReport, writeReport)
	j.readsInputTwice = true // for free text that is too much to keep at first
	cmd.Flags().StringVarP(&j.output, "output", "o", "", "the `FILE` to write, ending in .html; - prints it")
	cobra.CheckErr(cmd.MarkFlagFilename("output", "html"))
	return cmd
}

func checkReport(j *job) error {
	if j.output == "" {
		return usageErrorf("-o is missing: name the page to write, as in -o report.html")
	}
	if err := htmlreport.CheckPath(j.output); err != nil && !j.isStandardOutput(j.output) {
		return usageError{err}
	}
	return needsK(j)
}

func writeReport(ctx context.Context, j *job) error {
	run, err := j.problem.NewRun(ctx, j.settings, j.progress.fraction("fitting"))
	if err != nil {
		return err
	}
	fitted, err := analysis.Finish(ctx, j.problem, j.settings, run)
	if err != nil {
		return err
	}
	j.stopClock()
	page, err := htmlreport.New(ctx, fitted, run, j.progress.fraction("testing the clusters"))
	if err != nil {
		return err
	}
	if err := j.save(ctx, page.Write); err != nil {
		return err
	}
	j.progress.clear()
	j.notes(report.Fit{Fit: fitted}.Notes())
	return nil
}
