package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/kstep/kstep/internal/checking"
	"github.com/kstep/kstep/internal/report"
	"github.com/kstep/kstep/internal/settings"
)

func (a *app) checkCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check DATA --clusters LABELS [flags]",
		Short: "Say whether your own labels are right, and if not, why",
		Long: "Hold the labels from your own program against the run that kstep fit makes with\n" +
			"the same flags. They are the same, unfinished, another local optimum or wrong,\n" +
			"however the clusters are numbered. LABELS is a file with a label a line or a\n" +
			"cluster column, a column of DATA, a list such as 1,1,2, or - for standard input." + dataHelp,
		Example: `  kstep check iris --clusters labels.txt
  kstep check iris --clusters labels.txt --start-rows 1,51,101
  kstep check 'A(1,1), B(2,1), C(4,3), D(5,4)' --clusters 1,2,2,2 --start-rows A,B
  python3 mine.py | kstep check data.csv --clusters - --scale z`,
	}
	a.newJob(cmd, settings.Check, needsPanel(settings.PanelCheck), func(ctx context.Context, j *job) error {
		run, err := j.problem.NewRun(ctx, j.settings, j.progress.fraction("fitting"))
		if err != nil {
			return err
		}
		check, err := checking.New(ctx, j.problem, j.settings, run)
		if err != nil {
			return err
		}
		j.stopClock()
		return j.print(ctx, report.Check{Check: check})
	})
	return cmd
}
