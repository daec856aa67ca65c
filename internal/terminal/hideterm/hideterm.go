// Package hideterm sets TERM to "dumb" while packages are initialised. Only main may import it.
//
// Bubble Tea's init asks any other terminal for its background, whatever the command. That
// swallows what was typed ahead, waits 5 seconds for a terminal that does not answer, and
// can leave one raw that several processes share.
//
// Go initialises next the first package, by import path, whose imports are ready. This one
// imports only os, so it comes before os/signal, which Bubble Tea needs. Add no imports.
package hideterm

import "os"

var term, wasSet = os.LookupEnv("TERM")

func init() { _ = os.Setenv("TERM", "dumb") }

// Restore gives TERM its value back. main calls it first.
func Restore() {
	if wasSet {
		_ = os.Setenv("TERM", term)
	} else {
		_ = os.Unsetenv("TERM")
	}
}
