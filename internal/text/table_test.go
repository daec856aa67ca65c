package text

import (
	"strings"
	"testing"
)

func sample() *Table {
	table := &Table{Heading: []string{"name", "n", "weight"}, Left: []int{0}}
	table.Add("桜", "12", "0.5")
	table.Add("willow", "7", "10.25")
	return table
}

func TestLayouts(t *testing.T) {
	tests := []struct{ name, got, want string }{
		{"wide characters take two cells", sample().String(), `name     n  weight
桜      12     0.5
willow   7   10.25
`},
		{"a table that just fits is whole", sample().Folded(18), sample().String()},
		{"folding repeats the first column", sample().Folded(17), `name     n
桜      12
willow   7

name    weight
桜         0.5
willow   10.25
`},
		{"Markdown", sample().Markdown(), `| name   |   n | weight |
| ------ | --: | -----: |
| 桜     |  12 |    0.5 |
| willow |   7 |  10.25 |
`},
		{"a long word stays whole", strings.Join(Wrap(" one two  three extraordinarily four", 9), "|"), "one two|three|extraordinarily|four"},
		{"colours take no room", strings.Join(Wrap("\x1b[1m桜\x1b[m is one", 5), "|"), "\x1b[1m桜\x1b[m is|one"},
		{"a short row is filled", strings.Join(Align([][]string{{"a", "bb"}, {"cc"}}, 0, func(int) bool { return false })[1], "|"), "cc|  "},
	}
	for _, test := range tests {
		if test.got != test.want {
			t.Errorf("%s: got\n%s\nwant\n%s", test.name, test.got, test.want)
		}
	}
}
