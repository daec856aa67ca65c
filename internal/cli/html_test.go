package cli

import (
	"regexp"
	"strings"
	"testing"
)

func TestAReportsCommandWritesItAgain(t *testing.T) {
	inFolderWith(t, nil)
	kstep(t, "report faithful -k 2 --scale z --seed 5 --names long,short --k-max 4 --medians -o first.html").ok(t)
	page := read(t, "first.html")
	expectIn(t, page, "<svg", ">short<", "median")
	if strings.Contains(page, "ZgotmplZ") {
		t.Error("the template refused a value")
	}
	kstep(t, regexp.MustCompile(`<pre>kstep (.*)</pre>`).FindStringSubmatch(page)[1]).ok(t)
	expect(t, read(t, "report.html"), page)
}

func TestAReportNeedsKAndAPage(t *testing.T) {
	inFolderWith(t, nil)
	kstep(t, "report faithful -k 2").refused(t, exitUsage, "-o is missing")
	kstep(t, "report faithful -o r.html").refused(t, exitUsage, "-k is missing")
	kstep(t, "report faithful -k 2 -o r.pdf").refused(t, exitUsage, "in .html")
}
