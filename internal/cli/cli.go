// Package cli is kstep's command line: it turns arguments into settings, runs
// the command, and turns what went wrong into one line and an exit status.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime"
	"slices"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/text"
)

// The exit statuses.
const (
	exitDone        = 0
	exitFailed      = 1
	exitUsage       = 2
	exitInterrupted = 130 // as a shell reports Ctrl-C
)

// app is one call of the program.
type app struct {
	version   string
	explorer  Explorer
	in        io.Reader
	out, err  io.Writer
	terminals terminals
}

// Main runs the command in os.Args and returns the exit status. version is that of a release, or "".
func Main(version string, explorer Explorer) int {
	collectLate()
	// Under nohup or & a signal is ignored, and listening for it would undo that.
	signals := slices.DeleteFunc([]os.Signal{os.Interrupt, syscall.SIGHUP}, signal.Ignored)
	ctx, stop := signal.NotifyContext(context.Background(), append(signals, syscall.SIGTERM)...)
	defer stop()
	context.AfterFunc(ctx, stop) // a second interrupt does not wait for the first to tidy up
	a := &app{version: version, explorer: explorer, in: os.Stdin, out: os.Stdout, err: os.Stderr, terminals: findTerminals()}
	return a.run(ctx, os.Args[1:])
}

func (a *app) run(ctx context.Context, args []string) int {
	root := a.rootFor(args)
	root.SetArgs(append([]string{}, withPointsLast(args)...)) // cobra takes nil to mean os.Args
	root.SetOut(a.out)
	root.SetErr(a.err)
	err := root.ExecuteContext(ctx)
	switch {
	case err == nil || isClosedPipe(err, runtime.GOOS):
		return exitDone
	case ctx.Err() != nil:
		fmt.Fprintln(a.err, "kstep: interrupted")
		return exitInterrupted
	}
	fmt.Fprintln(a.err, "kstep: "+text.Printable(withRemedy(err)))
	if errors.As(err, new(usageError)) {
		return exitUsage
	}
	return exitFailed
}

// usageError is a mistake in the arguments, whatever the data.
type usageError struct{ error }

func usageErrorf(format string, values ...any) error {
	return usageError{fmt.Errorf(format, values...)}
}

// withRemedy adds the flag that gets past an error of the engine, which knows none.
func withRemedy(err error) string {
	if errors.As(err, new(*engine.EmptyClusterError)) {
		return err.Error() + " (--empty)"
	}
	return err.Error()
}

// rootFor leaves out the other commands if the arguments are for fit, which scripts run in loops:
// setting up their flags takes longer than a small fit does.
func (a *app) rootFor(args []string) *cobra.Command {
	if len(args) > 0 && args[0] == "fit" {
		return a.rootWith(a.fitCommand())
	}
	return a.rootCommand()
}

func (a *app) rootCommand() *cobra.Command {
	return a.rootWith(a.fitCommand(), a.stepsCommand(), a.chooseCommand(), a.restartsCommand(), a.compareCommand(), a.checkCommand(),
		a.predictCommand(), a.plotCommand(), a.reportCommand(), a.dataCommand(), a.lessonCommand(), a.practiceCommand(),
		a.exerciseCommand(), a.markCommand(), completionCommand())
}

func (a *app) rootWith(commands ...*cobra.Command) *cobra.Command {
	root := a.exploreCommand()
	root.Version = describeVersion(a.version)
	root.SetVersionTemplate("kstep {{.Version}}\n")
	root.Flags().Bool("version", false, "print the version")
	root.PersistentFlags().BoolP("help", "h", false, "print this help")
	root.PersistentFlags().BoolFunc(helpAll, "print this help with every flag", func(string) error {
		return root.PersistentFlags().Set("help", "true")
	})
	root.SilenceErrors, root.SilenceUsage = true, true
	root.SetFlagErrorFunc(a.flagError)
	root.SetUsageFunc(a.usage)
	root.AddCommand(commands...)
	root.SetHelpCommand(helpCommand())
	return root
}

func init() {
	cobra.EnableCommandSorting = false // the order above is the order of a course
}

// notes prints what was decided for the user.
func (a *app) notes(notes []string) {
	for _, note := range notes {
		fmt.Fprintln(a.err, "note: "+text.Printable(note))
	}
}
