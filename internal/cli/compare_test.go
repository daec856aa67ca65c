package cli

import (
	"strings"
	"testing"
)

func TestComparedRunsMayDifferInScalingAndColumns(t *testing.T) {
	const input = "a,b c,d,e\n,1,,1\n1,2,,2\n2,,5,\n9,8,,3\n8,,6,\n7.5,1.5,,4\n"
	for versus, want := range map[string]string{
		"scale=z":   "found the same clusters. Their sums of squares are of other columns or on another scale, and cannot be compared",
		`columns=2`: "2 rows that only A fits, and 1 that only B fits",
		"columns=a": "with the same numbers",
	} {
		if got := strings.Join(strings.Fields(piped(t, input, "compare - -k 2 --columns 1 --versus "+versus).ok(t)), " "); !strings.Contains(got, want) {
			t.Errorf("%s: %q is not in\n%s", versus, want, got)
		}
	}
}
