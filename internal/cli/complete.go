package cli

import (
	"context"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// completionCommand stands in for cobra's, which answers an unknown shell with its help and success.
func completionCommand() *cobra.Command {
	shells := []string{"bash", "zsh", "fish", "powershell"}
	return &cobra.Command{
		Use:   "completion " + strings.Join(shells, "|"),
		Short: "Print a script that lets the shell complete kstep's commands",
		Long:  "Print a script that lets the shell complete commands, flags, their values,\nbuilt-in data and column names. Put its line in the shell's start-up file.",
		Example: `  source <(kstep completion bash)
  source <(kstep completion zsh)
  kstep completion fish | source
  kstep completion powershell | Out-String | Invoke-Expression`,
		Args: arguments("SHELL"), ValidArgs: shells,
		RunE: func(cmd *cobra.Command, args []string) error {
			root, out := cmd.Root(), cmd.OutOrStdout()
			switch args[0] {
			case "bash":
				return root.GenBashCompletionV2(out, true)
			case "zsh":
				return root.GenZshCompletion(out)
			case "fish":
				return root.GenFishCompletion(out, true)
			case "powershell":
				return root.GenPowerShellCompletionWithDesc(out)
			}
			return usageErrorf("there is no completion for %q: choose from %s", args[0], strings.Join(shells, ", "))
		},
	}
}

func withPrefix(words []string, prefix string) []string {
	return slices.DeleteFunc(slices.Clone(words), func(word string) bool { return !strings.HasPrefix(word, prefix) })
}

// completeData offers built-in names and files for the first argument.
func completeData(_ *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
	if len(args) > 0 {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	return namesOrFiles(settings.BuiltinNames(), typed)
}

// namesOrFiles lists this folder's files beside the names, because a shell turns to files only if it is offered nothing.
func namesOrFiles(names []string, typed string) ([]string, cobra.ShellCompDirective) {
	if len(withPrefix(names, typed)) == 0 {
		return nil, cobra.ShellCompDirectiveDefault
	}
	entries, _ := os.ReadDir(".") // then the names alone will do
	for _, entry := range entries {
		if name := entry.Name(); name[0] != '.' && name == text.Printable(name) {
			names = append(names, name)
		}
	}
	return withPrefix(names, typed), cobra.ShellCompDirectiveDefault
}

// completeValue offers a setting's choices, and in a list does so after the last comma.
func (f *settingFlags) completeValue(setting settings.Setting) cobra.CompletionFunc {
	return func(cmd *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
		choices, directive := slices.Clone(setting.Choices), cobra.ShellCompDirectiveNoFileComp
		if setting.OfColumn && len(args) > 0 {
			choices = append(f.columnNames(cmd.Context(), args[0]), choices...)
		}
		if setting.Arg == "LIST" {
			done := typed[:strings.LastIndex(typed, ",")+1]
			choices = slices.DeleteFunc(choices, func(choice string) bool { return slices.Contains(strings.Split(done, ","), choice) })
			for i, choice := range choices {
				choices[i] = done + settings.FormatColumns([]string{choice})
			}
			directive |= cobra.ShellCompDirectiveNoSpace
		}
		return withPrefix(choices, typed), directive
	}
}

// columnNames reads the top of the data, if that is quick and takes nothing from a pipe.
func (f *settingFlags) columnNames(ctx context.Context, data string) []string {
	ctx, cancel := context.WithTimeout(ctx, time.Second)
	defer cancel()
	source, err := analysis.Open(data, nil)
	if info, statErr := os.Stat(data); err != nil || (statErr == nil && !info.Mode().IsRegular()) {
		return nil
	}
	s, _ := f.settings(data) // a flag that is wrong or half typed is left at its default
	var names []string
	_ = source.Scan(ctx, s.Read, nil, func(scanner *datasets.Scanner) error {
		names = slices.Clone(scanner.Names())
		return nil
	})
	return names
}
