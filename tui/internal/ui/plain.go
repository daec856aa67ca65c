package ui

import (
	"strings"

	"github.com/charmbracelet/x/ansi"
)

// Plain returns what a block says, without its colours.
func (b Block) Plain() string { return ansi.Strip(strings.Join(b.Lines, "\n")) }
