package cli

import (
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

const rowsWithAGap = "x,cluster_name\n1,a\n2,b\n,c\n8,d\n9,e\n"

func TestNamesReachEveryOutput(t *testing.T) {
	inFolderWith(t, map[string]string{"in.csv": rowsWithAGap})
	const fit = "fit in.csv --start-rows 1,4 --names =1+1,<b>"
	const labelled = "x,cluster_name,cluster,cluster_name_2\n1,a,1,'=1+1\n2,b,1,'=1+1\n,c,,\n8,d,2,<b>\n9,e,2,<b>\n"
	expectIn(t, kstep(t, fit).ok(t), "\n1 =1+1   1.5\n2 <b>    8.5\n")
	expect(t, kstep(t, fit+" --labels -").ok(t), labelled)

	saved := kstep(t, fit+" --json").ok(t)
	document := decode[struct {
		Format int
		Names  []string
	}](t, saved)
	if document.Format != 2 || !slices.Equal(document.Names, []string{"=1+1", "<b>"}) {
		t.Errorf("saved %+v", document)
	}
	write(t, "fit.json", saved)
	expect(t, kstep(t, "predict fit.json in.csv").ok(t), labelled)
	write(t, "short.json", strings.Replace(saved, `"=1+1",`, "", 1))
	kstep(t, "predict short.json in.csv").refused(t, exitFailed, "1 name for k = 2")

	kstep(t, fit+" --labels out.xlsx").ok(t)
	book, err := excelize.OpenFile("out.xlsx")
	if err != nil {
		t.Fatal(err)
	}
	name, _ := book.GetCellValue(book.GetSheetName(0), "D2")
	formula, _ := book.GetCellFormula(book.GetSheetName(0), "D2")
	expect(t, name+formula, "=1+1")

	picture := "plot in.csv --start-rows 1,4 --names low,<b> -o -"
	expectIn(t, kstep(t, picture).ok(t), ">low<", ">&lt;b&gt;<")
	if strings.Contains(kstep(t, picture+" --step start").ok(t), ">low<") {
		t.Error("the start has the names of the end")
	}
}

func TestNamesMustSuitTheClusters(t *testing.T) {
	kstep(t, "fit faithful -k 2 --names a,b,c").refused(t, exitFailed, "3 names for 2 clusters")
	kstep(t, "fit faithful -k 2 --names ,").refused(t, exitUsage, "has no name")
	kstep(t, "fit faithful --centers 2,50;4,80;99,999 --empty drop --names a,b,c").refused(t, exitFailed, "3 names for 2 clusters")
	expectIn(t, kstep(t, "fit faithful -k 2 --names a\x1b[2J,").ok(t), "1 a\uFFFD[2J")
}
