package tui

import (
	"flag"
	"testing"
)

// Properties are tried on the same cases every time, unless -rapid.seed says otherwise.
func init() {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
}

// tryFewerCases shortens a slow property test, unless -rapid.checks asks for a number of its own.
func tryFewerCases(t *testing.T, cases string) {
	checks := flag.Lookup("rapid.checks")
	if checks.Value.String() != checks.DefValue {
		return
	}
	if err := checks.Value.Set(cases); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = checks.Value.Set(checks.DefValue) }) // it has parsed before
}
