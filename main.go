// Command kstep shows k-means at work in a terminal.
package main

import (
	"os"

	"github.com/kstep/kstep/internal/cli"
	"github.com/kstep/kstep/internal/terminal/hideterm"
	"github.com/kstep/kstep/tui"
)

// version is set in a release, with -ldflags "-X main.version=v1.2.3".
var version string

func main() {
	hideterm.Restore()
	os.Exit(cli.Main(version, cli.Explorer{Explore: tui.Explore, Teach: tui.Teach, Practise: tui.Practise}))
}
