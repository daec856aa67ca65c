package grid

import "testing"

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
		{"wrapping", Wrap("one two three extraordinarily four", 9, "  "), "one two\n  three\n  extraordinarily\n  four"},
	}
	for _, test := range tests {
		if test.got != test.want {
			t.Errorf("%s: got\n%s\nwant\n%s", test.name, test.got, test.want)
		}
	}
}
