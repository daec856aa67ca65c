package cli

import (
	"fmt"
	"strings"
	"testing"
)

func tableOf(header string, rows int, row func(i int) string) string {
	lines := []string{header}
	for i := range rows {
		lines = append(lines, row(i))
	}
	return strings.Join(lines, "\n") + "\n"
}

func TestTransposedFitIsOfferedSavedAndRepeated(t *testing.T) {
	inFolderWith(t, map[string]string{"genes.csv": "gene,p,q,r\na,1,2,9\nb,5,6,20\nc,3,3,8\nd,2,1,7\n"})
	expectIn(t, kstep(t, "fit genes.csv -k 2").err, "--transpose")
	write(t, "fit.json", kstep(t, "fit genes.csv --transpose --start-rows p,r --json --labels out.csv").ok(t))
	const want = "name,a,b,c,d,cluster\np,1,5,3,2,1\nq,2,6,3,1,1\nr,9,20,8,7,2\n"
	expect(t, read(t, "out.csv"), want)
	expect(t, kstep(t, "predict fit.json genes.csv").ok(t), want)
}

func TestRepeatedCustomerIsNoticed(t *testing.T) {
	for _, c := range []struct {
		rows, each int
		noticed    bool
	}{{60, 3, true}, {60, 1, false}, {40_000, 3, true}} {
		inFolderWith(t, map[string]string{"sales.csv": tableOf("Customer ID,x", c.rows, func(i int) string {
			return fmt.Sprint("C", i/c.each, ",", i%7)
		})})
		if notes := kstep(t, "fit sales.csv -k 2").err; strings.Contains(notes, "adding up") != c.noticed {
			t.Errorf("%+v: %s", c, notes)
		}
	}
}

func TestReportOfRemarksFlagsAndDates(t *testing.T) {
	const tail = ", and I have rather more to say about it than a name could hold"
	table := tableOf("x,member,year,planet,remark", 10_100, func(i int) string {
		return fmt.Sprintf(`%d,%d,%d,Earth,"<b>%s number %d%s"`, 50*(i%2)+i%5, i%2, 2000+i%9, []string{"late", "cheap"}[i%2], i, tail)
	})
	page := piped(t, table, "report - -k 2 --k-max 2 -o -").ok(t)
	expectIn(t, page, "&lt;b&gt;late number", tail, "late</", "in 100% of its rows, against 0% of the others", "member = 1", "Less often")
	described, _, _ := strings.Cut(page, "What was done to the data")
	_, described, _ = strings.Cut(described, "Who is in each cluster")
	if strings.Contains(described, "planet") || strings.Contains(described, "year") {
		t.Errorf("a constant or a date is described:\n%s", described)
	}
}

func TestSummaryOfLargeDataLeadsWithTraits(t *testing.T) {
	table := tableOf("x,y", 600, func(i int) string { return fmt.Sprint(50*(i%2), ",", i%5) })
	summary := piped(t, table, "fit - --start-rows 1,2").ok(t)
	expectIn(t, summary, "1   300  50.0%  low x\n", "2   300  50.0%  high x\n", "--labels FILE")
	if strings.Contains(summary, "Clustering vector") {
		t.Error(summary)
	}
	expectIn(t, piped(t, table, "fit - -k 2 --like r").ok(t), "Clustering vector")
}
