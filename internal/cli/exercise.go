package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/homework"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// exerciseJob is a call of kstep exercise.
type exerciseJob struct {
	*app
	homework.Order
	folder, format string
	asJSON         bool
}

func (a *app) exerciseCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "exercise --count N -o DIR [flags]",
		Short: "Write a different question sheet for each student, with keys",
		Long: "Write question sheets, their keys and a blank table for the answers. Every sheet\n" +
			"has small whole numbers, no ties and the same steps. kstep mark marks them.",
		Example: `  kstep exercise --count 60 -o week3
  kstep exercise --count 60 --points 8 -k 3 --format tex -o week4
  kstep exercise --count 25 --method hierarchical --linkage single -o trees`,
		Args: arguments(), ValidArgsFunction: cobra.NoFileCompletions,
	}
	j, own := &exerciseJob{app: a}, cmd.Flags()
	own.IntVar(&j.Count, "count", 0, "write `N` sheets")
	own.StringVarP(&j.folder, "output", "o", "", "the folder `DIR` to write them in")
	own.StringVar(&j.format, "format", string(homework.HTML), "the `FORMAT` of sheets and keys: html, md or tex")
	own.IntVar(&j.Points, "points", 0, "give each sheet `N` points, from 4 to 15")
	own.IntVarP(&j.K, "k", "k", 0, "make `N` clusters")
	own.IntVar(&j.Steps, "steps", 0, "ask for `N` iterations, merges or swaps")
	own.Int64Var(&j.Seed, "seed", 0, "repeat set `N`, in place of a fresh one")
	own.BoolVar(&j.asJSON, "json", false, "print the exercises and their solutions as JSON")
	for _, name := range []string{"count", "points", "k", "steps", "seed"} {
		own.Lookup(name).DefValue = ""
	}
	cobra.CheckErr(cmd.MarkFlagDirname("output"))
	flags := addProblemSettings(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) (err error) {
		for _, name := range []string{"points", "k", "steps"} {
			if wish, _ := own.GetInt(name); own.Changed(name) && wish < 1 {
				return usageErrorf("%s has to be positive, or left out", settings.Name(name).Flag())
			}
		}
		if !own.Changed("seed") {
			j.Seed = rand.Int64N(1e9)
		}
		if j.Settings, err = flags.settings(""); err != nil {
			return err
		}
		return j.run(cmd.Context())
	}
	return cmd
}

func (j *exerciseJob) run(ctx context.Context) error {
	const mostSheets = 1000
	format, err := homework.ParseFormat(j.format)
	switch {
	case err != nil:
		return usageError{err}
	case j.Count < 1 || j.Count > mostSheets:
		return usageErrorf("--count is how many sheets to write: give from 1 to %d, as in --count 60", mostSheets)
	case j.folder == "" && !j.asJSON || j.folder == "-":
		return usageErrorf("-o has to name the folder to write, as in -o week3")
	}
	set, err := homework.New(ctx, j.Order)
	if err != nil {
		return cmp.Or(ctx.Err(), error(usageError{err}))
	}
	if j.folder != "" {
		notes, err := set.Write(ctx, j.folder, format)
		if err != nil {
			return err
		}
		j.notes(notes)
	}
	if j.asJSON {
		return set.WriteJSON(j.out)
	}
	in := func(names ...string) string {
		return text.Printable(filepath.Join(j.folder, filepath.Join(names...)))
	}
	first, all, table := set.Sheets[0], "all."+string(format), in(homework.AnswersFile)
	_, err = io.WriteString(j.out, doc.Document{
		doc.Say("%s: %s of %d points and %d marks.", first.Task,
			text.Count(j.Count, "sheet"), len(first.Points), len(first.Questions)),
		doc.Gap{},
		doc.Code("To print:   "+in(homework.SheetsFolder, all)+", beside a file for each student",
			"Keys:       "+in(homework.KeysFolder, all), "To fill in: "+table,
			fmt.Sprintf("To mark:    kstep mark %s %s -o marks.xlsx", text.ShellQuote(in()), text.ShellQuote(table)),
			fmt.Sprintf("To repeat:  --seed %d", j.Seed)),
	}.Text(j.width()))
	return err
}
