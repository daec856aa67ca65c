package cli

import (
	"context"
	"fmt"
	"math"

	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/handout"
	"github.com/kstep/kstep/internal/lesson"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/spf13/cobra"
)

func (a *app) lessonCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "lesson [NAME|FILE] [flags]",
		Short: "List the lessons, open one, or write it as a web page",
		Long: "List the built-in lessons, or open one beside the live explorer. FILE is a\n" +
			"lesson of your own, in Markdown. With -o, check the lesson and write it as one\n" +
			"web page that needs no network, or as a handout with a folder of figures.",
		Example: `  kstep lesson
  kstep lesson 3 --theme projector
  kstep lesson week5.md --slide 4
  kstep lesson 3 -o optima.html
  kstep lesson week5.md -o handout.tex`,
		Args: arguments("[NAME]"),
		ValidArgsFunction: func(_ *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
			if len(args) > 0 {
				return nil, cobra.ShellCompDirectiveNoFileComp
			}
			var names []string
			for _, shipped := range lesson.Shipped() {
				names = append(names, shipped.Name)
			}
			return namesOrFiles(names, typed)
		},
	}
	flags := addSettings(cmd, settings.Explore, settings.ThemeName, settings.ASCII)
	slide := cmd.Flags().Int("slide", 1, "open the lesson at slide `N`")
	output := cmd.Flags().StringP("output", "o", "", "write the lesson to this `FILE`: .html, .md or .tex")
	cobra.CheckErr(cmd.MarkFlagFilename("output", "html", "md", "tex"))
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		s, err := flags.settings("")
		switch {
		case err != nil:
			return err
		case cmd.Flags().Changed("output"):
			if err := checkHandout(cmd, args, *output); err != nil {
				return err
			}
			return a.writeHandout(cmd.Context(), args[0], *output)
		case len(args) == 0 && cmd.Flags().Changed("slide"):
			return usageErrorf("--slide needs a lesson, as in kstep lesson 3 --slide 2")
		case len(args) == 0:
			return a.listLessons()
		}
		opened, err := lesson.Open(cmd.Context(), args[0])
		switch {
		case err != nil:
			return err
		case *slide < 1 || *slide > len(opened.Slides):
			return usageErrorf("there is no slide %d, since %s has %s: give --slide a number from 1 to %d",
				*slide, text.ShellQuote(opened.Name), text.Count(len(opened.Slides), "slide"), len(opened.Slides))
		case a.terminals.out == 0:
			return usageErrorf("a lesson needs a terminal: run kstep lesson %s without a pipe or redirection, "+
				"or add -o FILE.html for a web page", text.ShellQuote(args[0]))
		case a.terminals.isDumb:
			return usageErrorf(dumbTerminal)
		}
		return a.printFarewell(a.explorer.Teach(cmd.Context(), opened, *slide-1, s))
	}
	return cmd
}

func (a *app) listLessons() error {
	table := doc.NewTable("#", "name", "title").FlushLeft(1, 2)
	for i, shipped := range lesson.Shipped() {
		table.Add(text.Int(i+1), shipped.Name, shipped.Title)
	}
	_, err := fmt.Fprintf(a.out, "%s\nOpen one by its number or name, as in kstep lesson 1.\n",
		doc.Document{table}.Text(math.MaxInt))
	return err
}

// checkHandout refuses a path, or a flag that only the explorer has a use for.
func checkHandout(cmd *cobra.Command, args []string, path string) error {
	if len(args) == 0 {
		return usageErrorf("-o needs a lesson, as in kstep lesson 3 -o optima.html")
	}
	for _, flag := range []string{"slide", string(settings.ThemeName), string(settings.ASCII)} {
		if cmd.Flags().Changed(flag) {
			return usageErrorf("--%s is for the terminal, and -o writes every slide to a file: leave one of them out", flag)
		}
	}
	if err := handout.CheckPath(path); err != nil {
		return usageError{err}
	}
	return nil
}

func (a *app) writeHandout(ctx context.Context, name, path string) error {
	opened, err := lesson.Open(ctx, name)
	if err != nil {
		return err
	}
	progress := a.newProgressLine()
	defer progress.clear()
	made, err := handout.OfLesson(ctx, opened, path, progress.fraction("drawing"))
	if err == nil {
		err = made.Write(ctx)
	}
	if err == nil {
		progress.clear()
		a.notes(made.Notes)
	}
	return err
}
