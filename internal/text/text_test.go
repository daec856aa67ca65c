package text

import (
	"math"
	"os/exec"
	"testing"
)

func TestNumbers(t *testing.T) {
	for _, c := range [][2]string{
		{Number(21133.23), "21,133"}, {Number(78.85144), "78.85"}, {Number(0.5), "0.5"}, {Number(0), "0"}, {Number(-1234.5678), "-1,235"},
		{Number(8.9176e12), "8.918e12"}, {Number(2.5e-9), "2.5e-9"}, {Like(1.1e13, 4)(5.4e11), "0.054e13"}, {Like(1, 3)(1e300), "1e300"}, {Number(math.NaN()), "-"}, {Number(math.Inf(1)), "inf"},
		{Like(79, 3)(5.66), "5.7"}, {Like(79, 3)(-0.01), "0.0"}, {Int(-100000), "-100,000"},
		{Percent(0.9306326), "93.1%"}, {Percent(0.00005), "0.005%"}, {Percent(math.NaN()), "-"},
		{WholePercent(499.0 / 500), ">99%"}, {WholePercent(1.0 / 500), "<1%"}, {WholePercent(0.994), "99%"},
		{WholePercent(1), "100%"}, {WholePercent(1 - 1e-16), "100%"}, {WholePercent(0), "0%"}, {WholePercent(1.002), "100%"},
		{Percent(0.9999), ">99.9%"}, {Percent(1e-7), "<0.1%"}, {Percent(1), "100.0%"}, {Percent(0), "0.0%"},
		{PowerOfTen(28.72), "5.2e28"}, {PowerOfTen(400.9999), "1.0e401"}, {PowerOfTen(math.Log10(34105)), "34,105"},
		{Count(1, "point"), "1 point"}, {Count(1200, "point"), "1,200 points"}, {List([]string{"a", "b", "c"}), "a, b and c"},
		{Printable("a\x1b[2J\tb\u009b\u202e"), "a\ufffd[2J b\ufffd\ufffd"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func TestPOSIXQuote(t *testing.T) {
	for word, want := range map[string]string{
		"greedy++": "greedy++", "1,2;3,4": "'1,2;3,4'", "": "''", "it's": `'it'\''s'`, "$(x) `y` *": "'$(x) `y` *'", "~": "'~'", "=ls": "'=ls'",
		"a\x1b'\n": `$'a\033\047\012'`, "\xff": `$'\377'`,
	} {
		quoted := posixQuote(word)
		if quoted != want {
			t.Errorf("%q is quoted as %s, want %s", word, quoted, want)
		}
		if bash, err := exec.LookPath("bash"); err == nil {
			if got, err := exec.Command(bash, "-c", "printf %s "+quoted).Output(); err != nil || string(got) != word {
				t.Errorf("bash reads %s as %q (%v)", quoted, got, err)
			}
		}
	}
}

func TestCmdQuote(t *testing.T) {
	for word, want := range map[string]string{
		"greedy++": "greedy++", `C:\data\a.csv`: `C:\data\a.csv`, "": `""`, "1,2;3,4": `"1,2;3,4"`, "it's": `"it's"`,
		`my data\a.csv`: `"my data\a.csv"`, `a b\`: `"a b\\"`, "a&b|c<d>^(e)": `"a&b|c<d>^(e)"`,
		"%PATH%": `^%"PATH"^%`, "5% off": `"5"^%" off"`, `a"&b`: `"a"\^""&b"`, `a\"`: `"a\\"\^"`, "a\nb\x1b": "\"a b\ufffd\"",
	} {
		if got := cmdQuote(word); got != want {
			t.Errorf("%q is quoted as %s, want %s", word, got, want)
		}
	}
}

func TestTextFromAFileIsCleanedAndQuoted(t *testing.T) {
	for _, c := range [][2]string{
		{Clean(" \x1b[31mgro\u0308\u200Bße\x1b[0m\n\u202ein\u2028cm\a"), "größe in cm"},
		{Quote("0123456789012345678901234567890123456789!"), `"0123456789012345678901234567890123456..."`},
		{ListUpTo(QuoteAll([]string{"a", "b\t", "c", "d"}), 3), `"a", "b" and 2 more`},
		{ListUpTo([]string{"a", "b", "c"}, 3), "a, b and c"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
