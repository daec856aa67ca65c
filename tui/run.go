// Package tui is kstep's explorer: the full-screen program that steps through k-means.
//
// It serves the kstep command, and is not a library.
package tui

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/lesson"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/terminal"
	"github.com/kstep/kstep/tui/internal/job"
)

// framesPerSecond is how often Bubble Tea looks for a new screen to write, also while nothing happens.
const framesPerSecond = 50

// Explore opens the explorer, and returns what to print once it has closed.
func Explore(ctx context.Context, start settings.Settings, stdin *analysis.Pipe) (exitMessage string, err error) {
	return run(ctx, launch{settings: start, look: terminal.Look(os.Stdout), stdin: stdin})
}

// Teach is Explore with a lesson open at a slide, counted from 0.
func Teach(ctx context.Context, opened *lesson.Lesson, slide int, start settings.Settings) (string, error) {
	return run(ctx, launch{settings: start, look: terminal.Look(os.Stdout), lesson: opened, slide: slide})
}

// run shows the explorer until it closes. It handles no signals, since the command line cancels ctx when one arrives.
func run(ctx context.Context, start launch) (string, error) {
	work, cancel := context.WithCancel(ctx)
	m := newModel(job.NewRunner(work, job.RealClock), start)
	err := show(ctx, m, start.settings)
	cancel()
	m.saver.Wait()
	switch {
	case m.fatal != nil:
		if strings.HasSuffix(start.settings.Data, ".md") {
			return "", fmt.Errorf("%w; if it is a lesson, open it with kstep lesson", m.fatal)
		}
		return "", m.fatal
	case err == nil:
		return m.exitMessage(), nil
	case ctx.Err() != nil:
		err = ctx.Err()
	case !errors.Is(err, tea.ErrProgramPanic):
		err = fmt.Errorf("the explorer cannot use this terminal: %w; for the result alone, use kstep fit", err)
	}
	return m.saveDrawingsToTemp() + m.exitMessage(), err
}

// show runs the model on the terminal until it quits.
func show(ctx context.Context, m *model, start settings.Settings) error {
	var program *tea.Program
	keyboard, err := terminal.OpenKeyboard(func(reply terminal.Reply) { program.Send(reply) })
	if err != nil {
		return err
	}
	options := []tea.ProgramOption{
		tea.WithContext(ctx), tea.WithoutSignalHandler(), tea.WithAltScreen(), tea.WithMouseCellMotion(), tea.WithFPS(framesPerSecond),
	}
	if keyboard != nil {
		defer keyboard.Close()
		options = append(options, tea.WithInput(keyboard))
	}
	var first tea.Model = m
	if !start.Theme.HasBackground() && terminal.CanQuery(os.Stdout) {
		first = &awaitingReply{model: m, screen: os.Stdout}
	}
	program = tea.NewProgram(first, options...)
	_, err = program.Run()
	return err
}
