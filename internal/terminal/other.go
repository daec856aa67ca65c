//go:build !unix

package terminal

import (
	"io"

	"github.com/kstep/kstep/plot"
)

const readsReplies = false

// OpenKeyboard returns nil: Bubble Tea reads the console's events itself.
func OpenKeyboard(func(Reply)) (io.ReadCloser, error) { return nil, nil }

// AskBackground does not ask here.
func AskBackground(io.Writer) (background plot.Background, ok bool) { return background, false }

// HasJobControl is false here.
func HasJobControl() bool { return false }

// Suspend does nothing here.
func Suspend() bool { return false }
