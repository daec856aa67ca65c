package text

import (
	"strings"
	"testing"
)

func TestColumn(t *testing.T) {
	for want, values := range map[string][]float64{
		"0.246000 1.433871":       {0.246, 1.4338709677},
		"-9.959602 10.317115":     {-9.9596021175, 10.3171146005},
		"1.5 12,000.0":            {1.5, 12000},
		"0 5":                     {-1e-17, 5},
		"0 0":                     {0, 0},
		"1.000000e-9 2.500000e-9": {1e-9, 2.5e-9},
	} {
		if got := strings.Join(Column(values), " "); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestWrap(t *testing.T) {
	tests := []struct{ name, got, want string }{
		{"a long word stays whole", strings.Join(Wrap(" one two  three extraordinarily four", 9), "|"), "one two|three|extraordinarily|four"},
		{"colours take no room", strings.Join(Wrap("\x1b[1m桜\x1b[m is one", 5), "|"), "\x1b[1m桜\x1b[m is|one"},
	}
	for _, test := range tests {
		if test.got != test.want {
			t.Errorf("%s: got\n%s\nwant\n%s", test.name, test.got, test.want)
		}
	}
}
