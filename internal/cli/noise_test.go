package cli

import (
	"strings"
	"testing"
)

func TestAgreementIsAlsoGivenWithoutNoise(t *testing.T) {
	inFolderWith(t, map[string]string{
		"d.csv": "x,class\n1.5,a\n2.5,a\n3.5,a\n11.5,b\n12.5,b\n13.5,b\n", "l.txt": "0\n0\n-1\n1\n1\n-1\n",
		"a.txt": "1\n1\n1\n1\n2\n3\n", "b.txt": "1\n1\n1\n2\n3\n3\n",
	})
	// The index of all six rows is (2 − 1.2) / (4.5 − 1.2).
	const both = "Adjusted Rand index: 0.2424, or 1.0000 without the 2 noise rows"
	for _, line := range []string{
		"fit d.csv --truth class --clusters l.txt",
		"compare d.csv --clusters l.txt --versus clusters=class",
	} {
		expectIn(t, kstep(t, line).ok(t), both)
		json := strings.Join(strings.Fields(kstep(t, line+" --json").ok(t)), "")
		expectIn(t, json, `"ari":0.2424`, `"noise_rows":2`, `"ari_without_noise":1`)
	}
	// B2 and one of A2 and A3 are left over, and share no row.
	out := kstep(t, "compare d.csv --clusters a.txt --versus clusters=b.txt").ok(t)
	expectIn(t, out, "Best matching: B1=A1, B3=A")
	if strings.Contains(out, "noise") {
		t.Errorf("there is no noise:\n%s", out)
	}
}
