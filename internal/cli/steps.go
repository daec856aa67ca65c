package cli

import (
	"context"
	"io"

	"github.com/spf13/cobra"

	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/report"
	"github.com/kstep/kstep/internal/settings"
)

func (a *app) stepsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "steps DATA [flags]",
		Short: "Work a run out as by hand, for homework or an answer key",
		Long: "Print each iteration of one run: the distance from every point to every centroid,\n" +
			"the clusters, and the arithmetic of the new centroids. Of more than 40 rows, the\n" +
			"tables show the first 10. With --method, work out the merges, the E and M steps,\n" +
			"the waves, or the picks and swaps." + dataHelp,
		Example: `  kstep steps 'A(1,1), B(2,1), C(4,3), D(5,4)' --start-rows A,B
  kstep steps '2, 3, 4, 10, 11, 12, 20, 25, 30' --centers '{2, 4}'
  kstep steps '(1,4) (1,3) (0,4) (5,1) (6,2)' --start-labels 1,1,2,2,1
  kstep steps shoppers --distance manhattan -o key.tex`,
	}
	check := func(j *job) error {
		_, err := methods.Worker(j.settings)
		switch {
		case err != nil:
		case j.output != "" && j.asJSON:
			return usageErrorf("-o and --json are two ways to get the steps: use one of them")
		case j.output == "-":
			j.output = ""
		case cmd.Flags().Changed("output"):
			_, err = doc.FormatOf(j.output)
		}
		if err != nil {
			return usageError{err}
		}
		return nil
	}
	j := a.newJob(cmd, settings.Steps, check, workOut)
	cmd.Flags().StringVarP(&j.output, "output", "o", "", "write the steps to this `FILE`: .md, .tex, .html or .txt")
	cobra.CheckErr(cmd.MarkFlagFilename("output", "md", "tex", "html", "txt"))
	return cmd
}

func workOut(ctx context.Context, j *job) error {
	run, err := j.problem.NewRun(ctx, j.settings, j.progress.fraction("fitting"))
	if err != nil {
		return err
	}
	solution, err := report.NewSteps(ctx, j.problem, j.settings, run, j.asJSON)
	if err != nil {
		return err
	}
	j.stopClock()
	if j.output == "" {
		return j.print(ctx, solution)
	}
	if err := j.save(ctx, func(w io.Writer) error { return solution.WriteAnswerKey(w, j.output) }); err != nil {
		return err
	}
	j.progress.clear()
	j.notes(solution.Notes())
	return nil
}
