package cli

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

const (
	orders = "id,Cluster,=note,spend\n" +
		"a1,x,=1+1,-1.50\n" +
		"a2,x,\"says \"\"hi\"\", twice\",-2.0\n" +
		"a3,y,@home,NA\n" +
		"a4,y,,1e1\n"
	labelledOrders = "id,Cluster,'=note,spend,cluster_2\n" +
		"a1,x,'=1+1,-1.50,1\n" +
		"a2,x,\"says \"\"hi\"\", twice\",-2.0,1\n" +
		"a3,y,'@home,NA,\n" +
		"a4,y,,1e1,2\n"
)

func TestLabelsKeepEveryRowAsWritten(t *testing.T) {
	inFolderWith(t, map[string]string{"orders.csv": orders})
	expectIn(t, kstep(t, "fit orders.csv --start-rows 1,4 --labels file.csv").ok(t), "sizes 2, 1")
	expect(t, read(t, "file.csv"), labelledOrders)
	piped(t, orders, "fit - --start-rows 1,4 --labels pipe.csv --json").ok(t)
	expect(t, read(t, "pipe.csv"), labelledOrders)
	expect(t, kstep(t, "fit orders.csv --start-rows 1,4 --labels -").ok(t), labelledOrders)
}

func TestDecimalCommasAreExportedBetweenSemicolons(t *testing.T) {
	const input = "name;x\na;1\nb;-1,5\nc;1.204,75\n"
	const want = "name;x;cluster\na;1;1\nb;-1,5;1\nc;1.204,75;2\n"
	expect(t, piped(t, input, "fit - --start-rows 1,3 --labels -").ok(t), want)
	for decimal, want := range map[string]string{"comma": "x;cluster\n1,000;1\n", "point": "x,cluster\n\"1,000\",1\n"} {
		expectIn(t, piped(t, "x\n1,000\n2,125\n", "fit - -k 1 --scale z --delimiter semicolon --labels - --decimal "+decimal).ok(t), want)
	}
	inFolderWith(t, map[string]string{"fit.json": piped(t, input, "fit - --start-rows 1,3 --json").ok(t)})
	expect(t, piped(t, input, "predict fit.json -").ok(t), want)
	expect(t, piped(t, "tags,x\n\"1,2\",\"1,200.5\"\n\"3,4\",2.5\n", "predict fit.json -").ok(t), "tags,x,cluster\n\"1,2\",\"1,200.5\",2\n\"3,4\",2.5,1\n")
}

func TestAFileKeepsTheByteOrderMark(t *testing.T) {
	const labelled = "größe,cluster\n1,1\n9,2\n"
	inFolderWith(t, map[string]string{"marked.csv": "\uFEFFgröße\n1\n9\n", "plain.csv": "größe\n1\n9\n"})
	kstep(t, "fit plain.csv --start-rows 1,2 --labels book.xlsx").ok(t)
	for input, want := range map[string]string{
		"marked.csv": "\uFEFF" + labelled, "plain.csv": labelled, "book.xlsx": "\uFEFFgröße,cluster,cluster_2\n1,1,1\n9,2,2\n",
	} {
		kstep(t, "fit "+input+" --start-rows 1,2 --labels out.csv --force").ok(t)
		expect(t, read(t, "out.csv"), want)
	}
	expect(t, kstep(t, "fit marked.csv --start-rows 1,2 --labels -").ok(t), labelled)
}

func TestExcludedColumnsAreStillWritten(t *testing.T) {
	inFolderWith(t, map[string]string{"in.csv": "\"pay, net\",x\n900,1\n100,2\n905,9\n"})
	expect(t, kstep(t, "fit in.csv --exclude 1 --start-rows 1,3 --labels -").ok(t), "\"pay, net\",x,cluster\n900,1,1\n100,2,1\n905,9,2\n")
	expectIn(t, kstep(t, "fit in.csv --exclude 1 -k 2 --json").ok(t), "--exclude 1")
	kstep(t, "fit in.csv --exclude y -k 2").refused(t, exitFailed, `no column "y"`)
}

func TestLabelsAsAWorkbook(t *testing.T) {
	inFolderWith(t, map[string]string{"in.csv": "code;=t;x;y;day\n00123;=1+1;1,5;1.200;2024-01-31\n12345678901234567;_x0041_;NA;3;\n7;+A1;1.204,75;4;2024-02-01\n"})
	for _, flags := range []string{"", " --sample 2"} {
		kstep(t, "fit in.csv -k 1 --columns x --force --labels out.XLSX"+flags).ok(t)
		expect(t, sheet(t, "out.XLSX"), "[['code '=t 'x 'y 'day 'cluster] ['00123 '=1+1 1.5 1200 45322 1] "+
			"['12345678901234567 '_x0041_ 'NA 3] ['7 '+A1 1204.75 4 45323 1]]")
	}
	write(t, "long.csv", "t,x\n"+strings.Repeat("a", 40_000)+",1\nb,2\n")
	kstep(t, "fit long.csv -k 1 --labels long.xlsx").refused(t, exitFailed, "32,767 characters")
}

// sheet returns the cells of a workbook, with a ' before each that is text.
func sheet(t *testing.T, name string) string {
	t.Helper()
	book, err := excelize.OpenFile(name)
	if err != nil {
		t.Fatal(err)
	}
	defer book.Close()
	rows, _ := book.GetRows("Sheet1", excelize.Options{RawCellValue: true})
	for r, row := range rows {
		for c := range row {
			at, _ := excelize.CoordinatesToCellName(c+1, r+1)
			if formula, _ := book.GetCellFormula("Sheet1", at); formula != "" {
				t.Errorf("%s holds the formula %s", at, formula)
			}
			if kind, _ := book.GetCellType("Sheet1", at); kind == excelize.CellTypeInlineString {
				row[c] = "'" + row[c]
			}
		}
	}
	return fmt.Sprint(rows)
}

func TestAWorkbookTypesACellByItsColumn(t *testing.T) {
	for _, c := range []struct{ heading, cells, want string }{
		{"part", "12E3 3.10 A7 5", "'12E3 '3.10 'A7 '5"},
		{"release", "3.10 3.1 3.2.1 4.10", "'3.10 '3.1 '3.2.1 '4.10"},
		{"remark", "50% $5 soon 2024-01-31", "'50% '$5 'soon '2024-01-31"},
		{"part_id", "12E3 3.10 3.1 5", "'12E3 '3.10 '3.1 '5"},
		{"class", "3.10 3.10 3.1 3.1", "'3.10 '3.10 '3.1 '3.1"},
		{"area", "01 02 10 01", "'01 '02 '10 '01"},
		{"part_id", "1001 1007 1003 10000000", "1001 1007 1003 10000000"},
		{"price", "3.10 1e3 0.50 NA", "3.1 1000 0.5 'NA"},
	} {
		for _, flags := range []string{"", " --sample 2", " --sample 2 --seed 4"} {
			input, want := c.heading+",x\n", "[['"+c.heading+" 'x 'cluster]"
			for row, cell := range strings.Fields(c.cells) {
				input += fmt.Sprintf("%s,%d.5\n", cell, row)
				want += fmt.Sprintf(" [%s %d.5 1]", strings.Fields(c.want)[row], row)
			}
			if c.heading == "class" {
				flags += " --truth class"
			}
			inFolderWith(t, nil)
			piped(t, input, "fit - -k 1 --columns x --labels out.xlsx"+flags).ok(t)
			expect(t, sheet(t, "out.xlsx")+flags, want+"]"+flags)
		}
	}
}

func TestLabelsReplaceNothingUnlessForced(t *testing.T) {
	const fit = "fit orders.csv --start-rows 1,4 --labels "
	for _, mine := range []string{
		"1\n2\n", strings.Replace(labelledOrders, "1e1,2", "1e1,1", 1), labelledOrders + "a5,y,,3,2\n",
		strings.TrimSuffix(labelledOrders, "a4,y,,1e1,2\n"),
	} {
		inFolderWith(t, map[string]string{"orders.csv": orders, "mine.csv": mine, "mine.xlsx": mine})
		for _, name := range []string{"mine.csv", "mine.xlsx"} {
			kstep(t, fit+name).refused(t, exitFailed, "--force")
			expect(t, read(t, name), mine)
			kstep(t, fit+name+" --force").ok(t)
			kstep(t, fit+name).ok(t)
			kstep(t, "fit orders.csv -k 1 --labels "+name).refused(t, exitFailed, "--force")
		}
		expect(t, read(t, "mine.csv"), labelledOrders)
	}
	kstep(t, fit+"orders.csv --force").refused(t, exitFailed, "is the input")
	write(t, "empty.csv", "")
	kstep(t, fit+"empty.csv").ok(t)
	expect(t, read(t, "empty.csv"), labelledOrders)
	piped(t, "\x00\x00\x00", "fit - -k 2 --labels orders.csv").refused(t, exitFailed, "--force") // before it is read
}

func TestLabelsGoOnlyUnderANameThatSuitsThem(t *testing.T) {
	const fit = "fit orders.csv --start-rows 1,4 --force --labels "
	inFolderWith(t, map[string]string{"orders.csv": orders})
	for _, ending := range strings.Fields("json JSONL xls xlsm tsv csv.gz parquet html md png R 7z") {
		kstep(t, fit+"x."+ending).refused(t, exitUsage, "end it in .csv or .xlsx")
		if _, err := os.Stat("x." + ending); err == nil {
			t.Errorf("x.%s was written", ending)
		}
	}
	for _, name := range strings.Fields("x.CSV x.json.csv x.txt labels eps0.5 tmp.Xq3vB9kLmz") {
		kstep(t, fit+name).ok(t)
		expect(t, read(t, name), labelledOrders)
	}
	expect(t, kstep(t, fit+"/dev/stdout").ok(t), labelledOrders)
	kstep(t, fit+os.DevNull).ok(t)
}

func TestEveryNameOfATableOfDistancesIsLabelled(t *testing.T) {
	inFolderWith(t, nil)
	for _, last := range []string{"Total", "Average", "% urban", "# 4", "NA", "007", "12E3"} {
		table := fmt.Sprintf(",a,b,%s\na,0,1,9\nb,1,0,8\n%[1]s,9,8,0\n", last)
		const fit = "fit - -k 2 --distance given --method hierarchical --force --labels "
		expect(t, piped(t, table, fit+"-").ok(t), "name,cluster\na,1\nb,1\n"+last+",2\n")
		piped(t, table, fit+"out.xlsx").ok(t)
		expect(t, sheet(t, "out.xlsx"), "[['name 'cluster] ['a 1] ['b 1] ['"+last+" 2]]")
	}
}

func TestASampleLabelsEveryRow(t *testing.T) {
	inFolderWith(t, nil)
	data := kstep(t, "data penguins").ok(t)
	write(t, "fit.json", piped(t, data, "fit - -k 3 --scale z --sample 60 --labels out.csv --json").ok(t))
	labelled := read(t, "out.csv")
	expect(t, labelled, piped(t, data, "predict fit.json -").ok(t))
	if rows, blank := strings.Count(labelled, "\n")-1, strings.Count(labelled, ",\n"); rows != 344 || blank != 2 {
		t.Errorf("%d rows, %d without a cluster", rows, blank)
	}
}

func TestABadOutputIsRefusedBeforeTheDataIsRead(t *testing.T) {
	inFolderWith(t, map[string]string{"unreadable.svg": "\x00\x00\x00"})
	for _, command := range []string{"fit unreadable.svg -k 2 --labels ", "plot unreadable.svg -o "} {
		kstep(t, command+"./unreadable.svg").refused(t, exitFailed, "is the input")
		kstep(t, command+"no/folder.svg").refused(t, exitFailed, "folder does not exist")
	}
	expect(t, read(t, "unreadable.svg"), "\x00\x00\x00")
}

func TestRedirectionsAreKnownForWhatTheyAre(t *testing.T) {
	inFolderWith(t, map[string]string{"orders.csv": orders, "out.csv": ""})
	open := func(name string) *os.File {
		file, err := os.OpenFile(name, os.O_RDWR|os.O_APPEND, 0)
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() { file.Close() })
		return file
	}
	(&app{in: open("orders.csv")}).call(t.Context(), "fit - -k 2 --labels orders.csv").refused(t, exitFailed, "is the input")
	(&app{out: open("orders.csv")}).call(t.Context(), "fit orders.csv -k 2").refused(t, exitFailed, "is the input")
	expect(t, read(t, "orders.csv"), orders)
	(&app{out: open("out.csv")}).call(t.Context(), "fit orders.csv --start-rows 1,4 --labels out.csv").ok(t)
	expect(t, read(t, "out.csv"), labelledOrders)
}

func TestPredictGivesFittedRowsTheirLabels(t *testing.T) {
	inFolderWith(t, nil)
	for _, scale := range []string{"none", "z", "range"} {
		for _, algorithm := range []string{"lloyd", "macqueen", "hartigan-wong"} {
			saved := kstep(t, fmt.Sprintf("fit penguins -k 5 --scale %s --algorithm %s --labels out.csv --force --json", scale, algorithm)).ok(t)
			expect(t, piped(t, saved, "predict - penguins").ok(t), read(t, "out.csv"))
		}
	}
	expectIn(t, piped(t, kstep(t, "fit iris -k 3 --max-iter 1 --json").ok(t), "predict - iris").err, "labels were still changing")
}

func TestPredictReadsTheFittedFileAsTheFitDid(t *testing.T) {
	inFolderWith(t, map[string]string{"years.csv": "2020\n1\n2\n8\n", "other.csv": "2020,name\n7,a\n"})
	write(t, "fit.json", kstep(t, "fit years.csv --header yes --start-rows 1,3 --json").ok(t))
	expect(t, kstep(t, "predict fit.json years.csv").ok(t), "2020,cluster\n1,1\n2,1\n8,2\n")
	expectIn(t, kstep(t, "predict fit.json other.csv").err, "was read with --header yes")
}

// The saved fit must never be rewritten: it stands for those that users have kept.
func TestAFitOfFormat1StillOpens(t *testing.T) {
	const newRows = " INCOME ,name,age\n90000,Ash,23\n20000,Elm,58\n40000,Oak,\n40000,Yew,1e300\n"
	done := piped(t, newRows, "predict ../../testdata/fit-format-1.json -")
	expect(t, done.ok(t), "INCOME,name,age,cluster\n90000,Ash,23,1\n20000,Elm,58,2\n40000,Oak,,\n40000,Yew,1e300,\n")
	expectIn(t, done.err, "blank in 2 of 4 rows")
	piped(t, "age,pay\n1,2\n", "predict ../../testdata/fit-format-1.json -").refused(t, exitFailed, `"income"`)
}

func TestPredictRefusesWhatIsNoSoundFit(t *testing.T) {
	saved := read(t, "../../testdata/fit-format-1.json")
	changed := func(from, to string) string { return strings.Replace(saved, from, to, 1) }
	for content, want := range map[string]string{
		`{"format": 3, "centers": "reshaped"}`: "format 3, which is newer",
		"":                                     "is not a saved fit",
		"age,income\n1,2\n":                    "is not a saved fit",
		`{"name": "something else"}`:           "is not a saved fit",
		kstep(t, "choose line --json").ok(t):   "is not a saved fit",
		saved[:len(saved)/2]:                   "cut short",
		saved[:len(saved)-8]:                   "cut short",
		changed(`"n": 6,`, `"n": 6`):           "is damaged",
		changed(`"k": 2`, `"k": 3`):            "2 centres for k = 3",
		changed(`"k": 2`, `"k": "two"`):        `"k" holds the wrong kind`,
		changed(`[21, `, `[null, `):            "a number is null",
		changed(`"age", `, ``):                 "scaling does not suit",
		changed(`"scaling"`, `"lost"`):         "scaling is missing",
		`{"format": 1, "k": 1, "columns": ["age"], "centers": [[1, 2]]}`: "one value for each column",
	} {
		piped(t, content, "predict - iris").refused(t, exitFailed, want)
	}
	kstep(t, "predict missing.json iris").refused(t, exitFailed, `cannot read the fit "missing.json"`)
}
