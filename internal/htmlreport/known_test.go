package htmlreport

import (
	"fmt"
	"strings"
	"testing"
)

func TestReportUsesTheColumnsThatWereNotFitted(t *testing.T) {
	data := "e1,e2,class,many,about,day\n"
	for row := range 56 {
		group := row % 2
		data += fmt.Sprintf("%d.%d,0.%d,%s,g%c,%s number %d,2011-%02d-%02d\n", 9*group, row%7, row%5,
			[]string{"type", "post"}[group], 'a'+row%14, []string{"serif font", "mail client"}[group], row/2, 1+group, 1+row/2)
	}
	words, _ := read(t, fitOf(t, "d.csv", data, "k 2", "truth class"))
	for _, want := range []string{
		`What differs. Words set the clusters apart: "`, `"font", "serif" in `, "Of the other columns, they differ most in ",
		"Misassigned after the best matching: 0 of 56", "Adjusted Rand index: 1.0000", " 2011-01-", " 2011-02-",
	} {
		if !strings.Contains(words, want) {
			t.Errorf("%q is not in %s", want, words)
		}
	}
	if strings.Contains(words, "day =") {
		t.Errorf("the dates are in the profile: %s", words)
	}
	words, _ = read(t, fitOf(t, "d.csv", data, "k 2", "truth many"))
	if !strings.Contains(words, "Adjusted Rand index: 0.") || strings.Contains(words, "Misassigned") {
		t.Errorf("14 groups should get the index alone: %s", words)
	}
}
