package csvout

import (
	"strings"
	"testing"
)

func TestNumbersAndPlainTextAreKept(t *testing.T) {
	for _, cell := range []string{
		"", "-", "--", "-5", "+3", "-1e-5", "-1.E+3", "-.5", "-1.204,75 €", "-$12", "-12%", "-1'200", " -2 ", "−3",
		"a=b", "me@example.org", "two\nlines", "a\ttab", "naïve 桜",
	} {
		if got := harmless(cell); got != cell {
			t.Errorf("%q became %q", cell, got)
		}
	}
}

func TestFormulasBecomeText(t *testing.T) {
	for _, cell := range []string{"=1+1", "=", "@SUM(A1)", "+A1", "-2+3", "-1-1", "-E5", "-$E$5", "+cmd|x", " =1", "\t=1", "\n=1", "-Inf", "+44-20-7946"} {
		if got := harmless(cell); got != "'"+cell {
			t.Errorf("%q became %q", cell, got)
		}
	}
}

func TestControlCharactersAreReplaced(t *testing.T) {
	for cell, want := range map[string]string{
		"\x1b[31mred": "\uFFFD[31mred", "bell\a": "bell\uFFFD", "\u009b2J": "\uFFFD2J", "\x9b2J": "\uFFFD2J",
		"over\rwrite": "over\nwrite", "a\r\nb": "a\nb", "\r=1": "'\n=1",
	} {
		if got := harmless(cell); got != want {
			t.Errorf("%q became %q, want %q", cell, got, want)
		}
	}
}

func TestWriteLeavesTheCallersCellsAlone(t *testing.T) {
	var got strings.Builder
	cells := []string{"=1", "1,5", "a;b"}
	out := New(&got, ';')
	if err := out.Write(cells, "2"); err != nil {
		t.Fatal(err)
	}
	if err := out.Flush(); err != nil {
		t.Fatal(err)
	}
	if want := "'=1;1,5;\"a;b\";2\n"; got.String() != want || cells[0] != "=1" {
		t.Errorf("got %q from %q, want %q", got.String(), cells, want)
	}
}
