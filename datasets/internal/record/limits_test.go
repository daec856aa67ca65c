package record

import (
	"strings"
	"testing"
)

func TestCheckSize(t *testing.T) {
	for _, c := range []struct {
		rows, columns int
		want          string
	}{
		{10_000_000, 25, ""},
		{25_000, 10_000, ""},
		{10_000_001, 1, "10 million rows, which is the limit: use --sample"},
		{25_001, 10_000, "250 million cells, which is the limit: use --sample, with at most 25000"},
	} {
		err := CheckSize(c.rows, c.columns)
		if (err == nil) != (c.want == "") || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%d by %d gives %v, want %q", c.rows, c.columns, err, c.want)
		}
	}
}
