package cli

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/safefile"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/synthetic"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/typed"
)

func (a *app) dataCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "data [NAME]",
		Short: "List the built-in data, or print one as CSV",
		Example: `  kstep data
  kstep data penguins > penguins.csv
  kstep data 'make_moons(200, noise=0.05, random_state=0)' > moons.csv
  kstep data blobs --rows 1000000 --groups 16 > million.csv`,
		Args: arguments("[NAME]"), ValidArgs: settings.BuiltinNames(),
		RunE: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return a.listData()
			}
			if typed.IsCall(args[0]) {
				made, err := synthetic.Make(args[0])
				if err == nil {
					_, err = a.out.Write(made.CSV)
				}
				return err
			}
			builtin, ok := analysis.FindBuiltin(args[0])
			if !ok {
				return fmt.Errorf("no built-in data is called %q: choose from %s, blobs", args[0], strings.Join(settings.BuiltinNames(), ", "))
			}
			_, err := a.out.Write(builtin.CSV())
			return err
		},
	}
	cmd.AddCommand(a.blobsCommand())
	return cmd
}

func (a *app) listData() error {
	const nameWidth = len("overlapping")
	var list strings.Builder
	for _, builtin := range datasets.Builtins() {
		table, err := builtin.Table()
		if err != nil {
			return err
		}
		matrix, err := table.Matrix(datasets.Selection{})
		if err != nil {
			return err
		}
		list.WriteString(a.entry(builtin.Name, nameWidth, builtin.Teaches))
		list.WriteString(a.entry("", nameWidth, fmt.Sprintf("%s, %s, k = %d. %s",
			text.Count(table.Rows(), "row"), text.Count(len(matrix.Names), "column"), builtin.K, builtin.Credit)))
		list.WriteString("\n")
	}
	list.WriteString(a.entry("blobs", nameWidth, "Normal groups of any size, made to order: see kstep data blobs --help."))
	list.WriteString("\n" + a.entry("make_...", nameWidth,
		"scikit-learn's make_blobs, make_moons and make_circles, in quotes: 'make_blobs(300, centers=4, random_state=0)'."))
	_, err := fmt.Fprintf(a.out, "%s\nOpen one with kstep NAME, or print it with kstep data NAME.\n", list.String())
	return err
}

func (a *app) blobsCommand() *cobra.Command {
	var options datasets.BlobOptions
	cmd := &cobra.Command{
		Use:   "blobs [flags]",
		Short: "Print generated normal groups as CSV",
		Long:  "Print groups of normal points with unit variance, as CSV. The same flags always\ngive the same rows.",
		Example: `  kstep data blobs --rows 1000000 --dims 2 --groups 16 > million.csv
  kstep data blobs --groups 6 --spread 3 | kstep -k 6`,
		Args: arguments(), ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error {
			out := &trackedWriter{Writer: safefile.Cancellable(cmd.Context(), a.out)}
			err := datasets.WriteBlobs(out, options)
			if err != nil && !out.used {
				return usageError{err} // the options are checked before anything is written
			}
			return err
		},
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.IntVar(&options.Rows, "rows", 1000, "make `N` rows")
	flags.IntVar(&options.Dims, "dims", 2, "make `N` numeric columns")
	flags.IntVar(&options.Groups, "groups", 4, "make `N` groups")
	flags.Float64Var(&options.Spread, "spread", 5, "draw the groups' centres with this standard deviation, a `NUMBER`")
	flags.Int32Var(&options.Seed, "seed", 1, "draw with the random seed `N`")
	return cmd
}

// trackedWriter tells whether anything was written.
type trackedWriter struct {
	io.Writer
	used bool
}

func (w *trackedWriter) Write(p []byte) (int, error) {
	w.used = true
	return w.Writer.Write(p)
}
