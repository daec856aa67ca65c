// Command kstep shows k-means at work in a terminal.
package main

import (
	"context"
	"errors"
	"os"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/cli"
	"github.com/kstep/kstep/internal/settings"
)

// version is set in a release, with -ldflags "-X main.version=v1.2.3".
var version string

func main() {
	missing := errors.New("this build has no explorer: use kstep fit")
	os.Exit(cli.Main(version, cli.Explorer{
		Explore: func(context.Context, settings.Settings, *analysis.Pipe) (string, error) { return "", missing },
		Lesson:  func(context.Context, string, settings.Settings) (string, error) { return "", missing },
		Lessons: func() []cli.Lesson { return nil },
	}))
}
