package cli

import (
	"fmt"
	"os/exec"
	"regexp"
	"strings"
	"testing"
)

const longNames = `name,Annual household income after tax (€ per year),Share_of_%_spent & #saved {est.},Größe² ~ µm^3
"Saint Vincent and the Grenadines, Windward Islands",12345.678,0.00012,15.5
The United Kingdom of Great Britain and Northern Ireland,23456.789,0.00034,17.25
Côte d'Ivoire & São Tomé,-3456.5,0.5,12
北京市海淀区中关村大街一号北京市海淀区中关村大街,98765.4,0.25,30.125
<α|β> $5 \x,87654.3,0.75,31
AVeryLongIdentifierWithoutAnySpaces0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ,91234.5,0.125,29
[Łódź] -- ¿qué? ±5° ½,15000,0.3,14
`

func TestEveryAnswerKeyStaysOnItsPages(t *testing.T) {
	if _, err := exec.LookPath("pdflatex"); err != nil {
		t.Skip("pdflatex is not installed")
	}
	inFolderWith(t, map[string]string{"long.csv": longNames, "wide.csv": kstep(t, "data blobs --rows 40 --dims 9").ok(t)})
	for _, flags := range []string{
		"-k 3", "-k 2 --method hierarchical", "-k 3 --method gmm", "-k 2 --method pam", "--method dbscan --min-points 2",
	} {
		for _, data := range []string{"long.csv --id name", "wide.csv"} {
			kstep(t, fmt.Sprintf("steps %s %s -o key.tex", data, flags)).ok(t)
			log, err := exec.CommandContext(t.Context(), "pdflatex", "-halt-on-error", "-interaction=nonstopmode", "key.tex").Output()
			if fault := regexp.MustCompile(`(?m)^(Overfull|!).*`).Find(log); err != nil || fault != nil {
				t.Errorf("%s %s: %v: %s", data, flags, err, fault)
			}
		}
	}
}

func TestAnAnswerKeyKeepsEverySign(t *testing.T) {
	inFolderWith(t, map[string]string{"long.csv": longNames})
	for _, format := range []string{"md", "tex"} {
		kstep(t, "steps long.csv --id name -k 2 --method gmm -o key."+format).ok(t)
	}
	key, products := read(t, "key.tex"), strings.Count(read(t, "key.md"), "×")
	_, body, _ := strings.Cut(key, `\begin{document}`)
	if got := strings.Count(body, `\times `) + strings.Count(body, "×"); got != products || products == 0 {
		t.Errorf("the key has %d of its %d products", got, products)
	}
	if formula := regexp.MustCompile(`\d×|×\d`).FindString(body); formula != "" {
		t.Errorf("a formula has %s, whose sign would not be printed", formula)
	}
	expectIn(t, key, `{03B1}{\ensuremath{{\alpha}}}`, "[U+5317]")
	if strings.Contains(key, "U+20AC") || strings.Contains(key, "U+00B2") {
		t.Error("€ or ² is printed as a code")
	}
}
