package cli

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// headingKey is the annotation that puts a flag under a heading of the help.
const headingKey = "heading"

const (
	runHeading    = "The run"
	columnHeading = "Columns"
	readHeading   = "Reading the data (detected unless given)"
	viewHeading   = "What to show"
	ownHeading    = "Flags"
)

var headings = map[settings.Stage]string{
	settings.StageTable: readHeading, settings.StageMatrix: columnHeading, settings.StageRun: runHeading, settings.StageView: viewHeading,
}

// helpAll is the flag for the help with every flag in it.
const helpAll = "help-all"

// mainSettings are the settings that most people need, the most needed first. leadingSettings go before them in one command.
var (
	mainSettings = []settings.Name{
		settings.K, settings.Method, settings.Columns, settings.Scale, settings.Seed, settings.Like, settings.StartRows,
		settings.Init, settings.Starts, settings.Exclude, settings.Missing, settings.Truth,
	}
	leadingSettings = map[string][]settings.Name{
		"kstep":   {settings.ThemeName, settings.PanelName},
		"steps":   {settings.Centers, settings.Squared, settings.Distance},
		"choose":  {settings.MaxK, settings.Gap},
		"compare": {settings.Versus},
		"check":   {settings.Clusters, settings.Centers},
		"plot":    {settings.StepName, settings.PanelName},
		"report":  {settings.Names},
	}
)

// listedFlags says which flags the help lists: the command's own, and the main settings up to a dozen in all.
func listedFlags(cmd *cobra.Command) func(*pflag.Flag) bool {
	const dozen, fewToHide = 12, 4
	isOwn := func(flag *pflag.Flag) bool { return flag.Annotations[headingKey] == nil }
	own, all := 0, 0
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if all++; isOwn(flag) && flag.Name != "help" && flag.Name != helpAll {
			own++
		}
	})
	names := slices.DeleteFunc(slices.Concat(leadingSettings[cmd.Name()], mainSettings), func(name settings.Name) bool {
		return cmd.Flags().Lookup(string(name)) == nil
	})
	names = names[:min(max(dozen-own, dozen/2), len(names))]
	whole := cmd.Flags().Changed(helpAll) || all <= dozen+fewToHide
	return func(flag *pflag.Flag) bool {
		return whole || isOwn(flag) || slices.Contains(names, settings.Name(flag.Name))
	}
}

// usage is the part of the help that follows a command's description.
func (a *app) usage(cmd *cobra.Command) error {
	var help strings.Builder
	fmt.Fprintf(&help, "Usage:\n  %s\n", synopsis(cmd))
	if cmd.HasAvailableSubCommands() {
		help.WriteString("\nCommands:\n")
		for _, sub := range cmd.Commands() {
			if sub.IsAvailableCommand() {
				help.WriteString(a.entry(sub.Name(), len("completion"), sub.Short))
			}
		}
	}
	if cmd.HasExample() {
		fmt.Fprintf(&help, "\nExamples:\n%s\n", cmd.Example)
	}
	entries, hidden := map[string]string{}, 0
	isListed := listedFlags(cmd)
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if flag.Name == helpAll {
			return
		}
		if !isListed(flag) {
			hidden++
			return
		}
		heading := ownHeading
		if annotated := flag.Annotations[headingKey]; annotated != nil {
			heading = annotated[0]
		}
		spelling, description := describeFlag(flag)
		entries[heading] += a.entry(spelling, len("--start-rows ROWS"), description)
	})
	for _, heading := range []string{ownHeading, runHeading, viewHeading, columnHeading, readHeading} {
		if entries[heading] != "" {
			fmt.Fprintf(&help, "\n%s:\n%s", heading, entries[heading])
		}
	}
	if hidden > 0 {
		fmt.Fprintf(&help, "\nFor %d more flags: %s --%s\n", hidden, cmd.CommandPath(), helpAll)
	}
	_, err := fmt.Fprint(cmd.OutOrStdout(), help.String())
	return err
}

func describeFlag(flag *pflag.Flag) (spelling, description string) {
	argument, description := pflag.UnquoteUsage(flag)
	switch flag.Shorthand {
	case "":
		spelling = "--" + flag.Name
	case flag.Name:
		spelling = "-" + flag.Name
	default:
		spelling = "-" + flag.Shorthand + ", --" + flag.Name
	}
	if flag.DefValue != "" && flag.DefValue != "false" {
		description += " (default " + flag.DefValue + ")"
	}
	return strings.TrimSpace(spelling + " " + argument), description
}

// entry is a term with its description wrapped beside it.
func (a *app) entry(term string, termWidth int, description string) string {
	lead := fmt.Sprintf("  %-*s  ", termWidth, term)
	wrapped := text.Wrap(description, a.width()-len(lead))
	return lead + strings.Join(wrapped, "\n"+strings.Repeat(" ", len(lead))) + "\n"
}

// helpCommand stands in for cobra's, which takes an unknown command for the explorer's DATA.
func helpCommand() *cobra.Command {
	return &cobra.Command{
		Use: "help [COMMAND]", Short: "Print the help of a command",
		ValidArgsFunction: func(cmd *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
			return withPrefix(commandNames(cmd.Root()), typed), cobra.ShellCompDirectiveNoFileComp
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			topic, rest, err := cmd.Root().Find(args)
			if err != nil || len(rest) > 0 {
				return unknownCommand(cmd.Root(), strings.Join(args, " "))
			}
			topic.InitDefaultHelpFlag()
			return topic.Help()
		},
	}
}

func commandNames(root *cobra.Command) []string {
	var names []string
	for _, sub := range root.Commands() {
		if sub.IsAvailableCommand() {
			names = append(names, sub.Name())
		}
	}
	return names
}

func unknownCommand(root *cobra.Command, typed string) error {
	return usageErrorf("there is no command %q: choose from %s", typed, strings.Join(commandNames(root), ", "))
}

func describeVersion(stamped string) string {
	info, _ := debug.ReadBuildInfo()
	return fmt.Sprintf("%s (%s, %s/%s)", versionOf(stamped, info), runtime.Version(), runtime.GOOS, runtime.GOARCH)
}

// versionOf prefers a release's stamp, and then what the Go tool learnt from the checkout.
func versionOf(stamped string, info *debug.BuildInfo) string {
	switch {
	case stamped != "":
		return stamped
	case info != nil && info.Main.Version != "" && info.Main.Version != "(devel)":
		return info.Main.Version
	}
	return "development build of no known version"
}
