package cli

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"syscall"

	"golang.org/x/term"

	"github.com/kstep/kstep/internal/terminal"
)

const (
	usualWidth = 80
	leastWidth = 40
	mostWidth  = 120
)

// terminals is which of the standard streams are terminals.
type terminals struct {
	in       bool
	out, err int  // the width, or 0 if it is no terminal
	isDumb   bool // the cursor cannot be moved
}

func findTerminals() terminals {
	return terminals{in: term.IsTerminal(int(os.Stdin.Fd())), out: terminalWidth(os.Stdout), err: terminalWidth(os.Stderr), isDumb: terminal.IsDumb()}
}

func terminalWidth(file *os.File) int {
	if !term.IsTerminal(int(file.Fd())) {
		return 0
	}
	if width, _, err := term.GetSize(int(file.Fd())); err == nil && width > 0 {
		return width
	}
	return usualWidth
}

// width is that of a report. In a file or a pipe it is the same wherever the command ran.
func (a *app) width() int {
	if a.terminals.out == 0 {
		return usualWidth
	}
	return min(max(a.terminals.out, leastWidth), mostWidth)
}

// hasPipedInput reports whether standard input holds data, as a terminal and /dev/null do not.
func (a *app) hasPipedInput() bool {
	file, ok := a.in.(*os.File)
	if !ok {
		return !a.terminals.in
	}
	info, err := file.Stat()
	return err == nil && info.Mode()&fs.ModeCharDevice == 0
}

// isStandardOutput reports whether a path is "-", /dev/stdout or the file that standard output already goes to.
func (a *app) isStandardOutput(path string) bool {
	if path == "-" || path == "/dev/stdout" {
		return true
	}
	file, ok := a.out.(*os.File)
	if !ok {
		return false
	}
	out, outErr := file.Stat()
	named, namedErr := os.Stat(path)
	return outErr == nil && namedErr == nil && out.Mode().IsRegular() && os.SameFile(out, named)
}

// interruptibleInput returns standard input, such that waiting for it ends with the context.
func (a *app) interruptibleInput(ctx context.Context) io.Reader {
	if file, ok := a.in.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			return file // never waits, and has to stay a file to be known as the input
		}
	}
	reader, writer := io.Pipe()
	context.AfterFunc(ctx, func() { writer.CloseWithError(ctx.Err()) })
	go func() {
		_, err := io.Copy(writer, a.in)
		writer.CloseWithError(err)
	}()
	return reader
}

// isClosedPipe reports whether a write failed because its reader has gone, as head does.
func isClosedPipe(err error, goos string) bool {
	const brokenPipe, noData = syscall.Errno(109), syscall.Errno(232) // Windows's own numbers
	if goos == "windows" && (errors.Is(err, brokenPipe) || errors.Is(err, noData)) {
		return true
	}
	return errors.Is(err, syscall.EPIPE)
}
