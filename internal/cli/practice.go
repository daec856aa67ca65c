package cli

import (
	"github.com/spf13/cobra"

	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/settings"
)

func (a *app) practiceCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "practice [flags]",
		Short: "Do the steps yourself, on fresh numbers",
		Long: "Do a method's steps on a small new problem. Each answer is checked at once. A\n" +
			"wrong one gets its cause, then a hint, then the arithmetic. Nothing is stored.",
		Example: `  kstep practice
  kstep practice --method hierarchical --linkage complete
  kstep practice --method dbscan --seed 7  # the same problem for everyone`,
		Args: arguments(), ValidArgsFunction: cobra.NoFileCompletions,
	}
	flags := addProblemSettings(cmd, settings.ThemeName, settings.ASCII)
	seed := cmd.Flags().Int64("seed", 0, "repeat problem `N`, in place of a fresh one")
	cmd.Flags().Lookup("seed").DefValue = ""
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		s, err := flags.settings("")
		if err != nil {
			return err
		}
		switch _, err := methods.Examiner(s); {
		case err != nil:
			return usageError{err}
		case a.terminals.out == 0:
			return usageErrorf("practice needs a terminal: run kstep practice without a pipe or redirection")
		case a.terminals.isDumb:
			return usageErrorf(dumbTerminal)
		case !cmd.Flags().Changed("seed"):
			seed = nil
		}
		return a.printFarewell(a.explorer.Practise(cmd.Context(), s, seed))
	}
	return cmd
}

// addProblemSettings gives a command that sets problems the flags for their rules, and any more that are named.
func addProblemSettings(cmd *cobra.Command, more ...settings.Name) *settingFlags {
	flags := addSettings(cmd, settings.Explore,
		append(more, settings.Method, settings.Linkage, settings.MinPoints)...)
	for name, usage := range map[settings.Name]string{
		settings.Method:    "the method: " + methods.With[method.Examiner](),
		settings.Linkage:   "single, complete or average (default: any of them)",
		settings.MinPoints: "from 3 to 5 (default: 3 or 4)",
	} {
		cmd.Flags().Lookup(string(name)).Usage = usage
	}
	return flags
}
