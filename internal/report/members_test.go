package report

import (
	"fmt"
	"strings"
	"testing"

	"github.com/kstep/kstep/internal/analysis/analysistest"
)

func membersOf(t *testing.T, csv, changes string, width int) string {
	t.Helper()
	fit := fitOf(t, analysistest.File(t, "rows.csv", csv), changes)
	_, rest, _ := strings.Cut(fit.Summary().Text(width), "\nMembers")
	members, _, _ := strings.Cut(rest, "\n\n")
	return members
}

func TestMembersAreListedByName(t *testing.T) {
	const csv = "place,x\nChad,1.5\n\"Congo, Rep.\",2.5\nPeru,\nSri Lanka,1.25\nMalta,30.5\n"
	analysistest.Expect(t, membersOf(t, csv, "start-rows=1,5 names=low,high", 30), ", by place\n1 low: Chad; Congo, Rep.;\n   Sri Lanka\n2 high: Malta")
	analysistest.Expect(t, membersOf(t, csv, "k=2 id=none", 80), "")
}

func TestOnlyTheFirstMembersOfManyAreListed(t *testing.T) {
	csv := "name,x\n"
	for i := range 600 {
		csv += fmt.Sprintf("n%d,%d.5\n", i, 100*(i/597)+i%2)
	}
	analysistest.Expect(t, membersOf(t, csv, "start-rows=1,600", 80), ", by name\n1: n0, n1, n2, n3, n4, n5, n6, n7, and 589 more\n2: n597, n598, n599")
}
