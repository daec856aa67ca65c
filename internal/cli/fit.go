package cli

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/kstep/kstep/engine"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/report"
	"github.com/kstep/kstep/internal/settings"
)

// dataHelp ends the description of each command that reads data.
const dataHelp = "\n\nDATA is a file, - for standard input, a built-in name (see kstep data), or\n" +
	"points in quotes: 'A(2,10), B(2,5)', '6, 12' or 'make_blobs(random_state=0)'."

func (a *app) fitCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "fit DATA -k K [flags]",
		Short: "Cluster the data and print the result",
		Long:  "Cluster the data, and print the sizes, means, labels and sums of squares." + dataHelp,
		Example: `  kstep fit iris -k 3
  kstep fit iris -k 3 --seed 42 --like-r  # set.seed(42); kmeans(iris[, 1:4], 3)
  kstep fit customers.xlsx -k 5 --scale z --labels clustered.csv
  kstep fit line --start-rows 1,21,51 --json
  cat part-*.jsonl | kstep fit - -k 8 --sample 100000 --json > fit.json`,
	}
	check := func(j *job) error {
		switch {
		case cmd.Flags().Changed("labels") && j.output == "":
			return usageErrorf("--labels needs a value: a file, or - for standard output")
		case j.asJSON && j.isStandardOutput(j.output):
			return usageErrorf("--labels and --json cannot share standard output: give --labels a file")
		}
		if j.output != "" {
			j.readsInputTwice, j.checkOutput = true, j.checkLabels
		}
		j.readsInputTwice = j.readsInputTwice || j.settings.Scores // for the words of free text
		return needsK(j)
	}
	j := a.newJob(cmd, settings.Fit, check, fit)
	cmd.Flags().StringVar(&j.output, "labels", "", "write every row with its cluster to this `FILE`, CSV or .xlsx; with -, in place of the summary")
	cmd.Flags().BoolVar(&j.isForced, "force", false, "let --labels replace a file with other content")
	return cmd
}

func fit(ctx context.Context, j *job) error {
	if j.output != "" {
		if err := j.checkLabelled(ctx); err != nil {
			return err
		}
	}
	made, err := analysis.NewFit(ctx, j.problem, j.settings, j.progress.fraction("fitting"))
	if err != nil {
		return err
	}
	fitted := report.Fit{Fit: made}
	if j.settings.Scores {
		if err := fitted.Score(ctx); err != nil {
			return err
		}
	}
	if j.settings.Stability {
		if err := fitted.MeasureStability(ctx, j.progress.fraction("fitting resamples")); err != nil {
			return err
		}
	}
	j.stopClock()
	if j.output == "" && j.settings.TSNE {
		j.notes([]string{"--tsne was not used: add --labels FILE for its columns, or draw it with kstep plot."})
	}
	if j.output != "" {
		if err := fitted.LayOut(ctx, j.progress.fraction("laying out")); err != nil {
			return err
		}
		if err := j.writeLabels(ctx, fitted); err != nil {
			return err
		}
	}
	if j.isStandardOutput(j.output) {
		j.notes(fitted.Notes())
		return nil
	}
	return j.print(ctx, fitted)
}

func (a *app) chooseCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "choose DATA [flags]",
		Short: "Score each k by the elbow, CH, silhouette, gap and other rules",
		Long: "Fit k = 1 to --k-max, and print the scores, their charts and the k that each\n" +
			"rule chooses, which a * marks in the table. With --method dbscan, chart the\n" +
			"sorted distances by which eps is chosen." + dataHelp,
		Example: `  kstep choose iris
  kstep choose penguins --scale z --k-max 6 --gap
  kstep choose separated --json`,
	}
	a.newJob(cmd, settings.Choose, needsPanel(settings.PanelElbow), func(ctx context.Context, j *job) error {
		choice, err := report.Choose(ctx, j.problem, j.settings, j.look, j.progress.fraction)
		if err != nil {
			return err
		}
		j.stopClock()
		return j.print(ctx, choice)
	})
	return cmd
}

func (a *app) restartsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "restarts DATA -k K [flags]",
		Short: "List the local optima that many starts reach",
		Long: "Make many starts, and list the distinct optima that they reach. A second table\n" +
			"sets the initialisers side by side." + dataHelp,
		Example: `  kstep restarts overlapping -k 4
  kstep restarts iris -k 5 --nstart 1000 --algorithm hartigan-wong --json
  kstep restarts ruspini -k 9 --refine`,
	}
	a.newJob(cmd, settings.Restarts, func(j *job) error {
		if j.settings.TakesClusters() {
			return usageErrorf("given clusters have no starts to compare, since nothing is fitted: leave out --clusters")
		}
		if !j.settings.HasRestarts() {
			remedy := "use kstep fit"
			if others := j.settings.OtherMethods(func(engine.Method) bool { return true }); others != "" {
				remedy += ", or use " + others
			}
			return usageErrorf("restarts compares the starts of k-means, not of %s: %s", j.settings.Method, remedy)
		}
		if !j.settings.Traits().Start {
			return usageErrorf("the %s algorithm has no starts to compare: use kstep fit, or another --algorithm", j.settings.Algorithm)
		}
		return needsK(j)
	}, restarts)
	return cmd
}

func restarts(ctx context.Context, j *job) error {
	made, err := analysis.NewRestarts(ctx, j.problem, j.settings, nil, j.progress.fraction("restarting"))
	if err != nil {
		return err
	}
	if j.settings.Refine {
		if err := made.Refine(ctx, j.progress.fraction("refining")); err != nil {
			return err
		}
	}
	j.stopClock()
	return j.print(ctx, report.Restarts{Restarts: made})
}

func (a *app) compareCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "compare DATA -k K [--versus CHANGES] [flags]",
		Short: "Set two runs against each other",
		Long: "Make run A as the flags say, and run B with the changes in --versus. Print their\n" +
			"cross table, the points they disagree on and the adjusted Rand index." + dataHelp,
		Example: `  kstep compare iris -k 3 --versus seed=3
  kstep compare iris -k 4 --versus algorithm=hartigan-wong
  kstep compare penguins -k 3 --versus scale=z
  kstep compare ruspini -k 6 --versus 'init=kmeans++ nstart=10'`,
	}
	a.newJob(cmd, settings.Compare, needsK, compare)
	return cmd
}

func compare(ctx context.Context, j *job) error {
	a, err := analysis.NewFit(ctx, j.problem, j.settings, j.progress.fraction("fitting A"))
	if err != nil {
		return fmt.Errorf("run A: %w", err)
	}
	b, err := analysis.NewFit(ctx, j.problemB, j.settings.Rival(), j.progress.fraction("fitting B"))
	if err != nil {
		return fmt.Errorf("run B: %w", err)
	}
	j.stopClock()
	comparison, err := analysis.Compare(a, b)
	if err != nil {
		return err
	}
	return j.print(ctx, report.Comparison{Comparison: comparison})
}
