package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/lesson"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/typed"
)

// Explorer is the full-screen program, which the command line starts but does not import.
// A farewell is printed on standard output once the terminal is restored, unless it is "".
type Explorer struct {
	Explore func(ctx context.Context, s settings.Settings, stdin *analysis.Pipe) (farewell string, err error)
	Teach   func(ctx context.Context, opened *lesson.Lesson, slide int, s settings.Settings) (farewell string, err error)
	// Practise sets a fresh problem if seed is nil.
	Practise func(ctx context.Context, s settings.Settings, seed *int64) (farewell string, err error)
}

// firstData is what the explorer opens with no DATA.
const firstData = "separated"

func (a *app) exploreCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "kstep [DATA] [flags]",
		Long: "kstep shows k-means at work. With no command it opens the explorer, where space\n" +
			"takes a step, M opens a menu and ? lists the keys. The flags below are the\n" +
			"explorer's; for those of a command, see kstep COMMAND --help." + dataHelp,
		Example: `  kstep                           # four groups, one step at a time
  kstep iris -k 3 --seed 42       # built-in data; seeds agree with R's
  kstep customers.xlsx --scale z  # your own file
  kstep lesson                    # learn k-means, or teach it
  kstep fit iris -k 3             # just the result`,
		ValidArgsFunction: completeData,
		Args: func(cmd *cobra.Command, args []string) error {
			if len(args) > 1 && !isData(args[0]) {
				return unknownCommand(cmd, args[0])
			}
			return arguments("[DATA]")(cmd, args)
		},
	}
	flags := addSettings(cmd, settings.Explore)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		data := analysis.BuiltinData(firstData)
		if len(args) > 0 {
			data = args[0]
		} else if a.hasPipedInput() && a.terminals.out > 0 {
			data = analysis.StandardInput
		}
		s, err := flags.settings(data)
		if err != nil {
			return err
		}
		return a.explore(cmd.Context(), s)
	}
	return cmd
}

func isData(name string) bool {
	_, isBuiltin := analysis.FindBuiltin(name)
	_, err := os.Stat(name)
	return isBuiltin || err == nil || name == analysis.StandardInput || typed.Resembles(name)
}

func (a *app) explore(ctx context.Context, s settings.Settings) error {
	input := a.in
	if !a.hasPipedInput() {
		if s.Data == analysis.StandardInput {
			return usageError{errNothingPiped}
		}
		input = noData{}
	}
	pipe := analysis.NewPipe(input, s.Read.Sample == 0)
	defer pipe.Close()
	source, err := analysis.Open(s.Data, pipe)
	if err != nil {
		return err
	}
	if a.terminals.out == 0 {
		return usageErrorf("the explorer needs a terminal; for the result alone, run: %s", fitInstead(s, source))
	}
	if a.terminals.isDumb {
		return usageErrorf("%s; for the result alone, run: %s", dumbTerminal, fitInstead(s, source))
	}
	if info, err := os.Stat(s.Data); s.Data == analysis.StandardInput || (err == nil && info.Size() > largeInput) {
		collectEagerly()
	}
	return a.printFarewell(a.explorer.Explore(ctx, s, pipe))
}

const dumbTerminal = "TERM=dumb cannot show a full screen: use another terminal, or set TERM to this one's name"

var errNothingPiped = errors.New("nothing is piped in: name a file or built-in data")

// noData replaces a standard input that is the keyboard, so that the explorer's keys are never read as data.
type noData struct{}

func (noData) Read([]byte) (int, error) { return 0, errNothingPiped }

// fitInstead returns the fit command to suggest where the explorer cannot open.
func fitInstead(s settings.Settings, source *analysis.Source) string {
	fit := s.For(settings.Fit)
	if !fit.LacksK() {
		return fit.CommandLine()
	}
	if builtin := source.Builtin(); builtin != nil {
		return fmt.Sprintf("%s -k %d", fit.CommandLine(), builtin.K)
	}
	return fit.CommandLine() + " -k 3"
}

func (a *app) printFarewell(farewell string, err error) error {
	if farewell != "" {
		fmt.Fprintln(a.out, strings.TrimRight(farewell, "\n"))
	}
	return err
}
