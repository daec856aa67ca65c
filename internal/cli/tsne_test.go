package cli

import (
	"regexp"
	"testing"
)

func TestLabelsGainTheirPlacesUnderTSNE(t *testing.T) {
	const place = `-?\d+\.\d+,-?\d+\.\d+`
	for command, want := range map[string]string{
		"fit penguins -k 3 --tsne --labels -":          `year,tsne1,tsne2,cluster\n(.*,` + place + `,\d\n){3}.*2007,,,\n`,
		"fit iris -k 3 --method gmm --tsne --labels -": `tsne1,tsne2,probability,cluster\n.*setosa,` + place + `,[\d.]+,\d\n`,
	} {
		if out := kstep(t, command).ok(t); !regexp.MustCompile(want).MatchString(out) {
			t.Errorf("%s: got\n%.500s", command, out)
		}
	}
}
