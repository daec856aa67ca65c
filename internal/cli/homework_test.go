package cli

import (
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
)

var homeworkMethods = []string{"kmeans", "hierarchical", "dbscan", "pam"}

// inStoredSet goes to a copy of a set of the first format, which is never to be regenerated.
func inStoredSet(t *testing.T, method string) {
	folder := "../../testdata/homework-format-1/" + method
	content, class := read(t, folder+"/exercises.json"), read(t, folder+"/class.csv")
	inFolderWith(t, map[string]string{"exercises.json": content, "class.csv": class})
}

// marksIn returns the rows of marks.csv, and a sign for each mark as answer.py writes them.
func marksIn(t *testing.T) (rows [][]string, signs []string) {
	rows, err := csv.NewReader(strings.NewReader(read(t, "marks.csv"))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	first := slices.Index(rows[0], "to check") + 1
	for _, row := range rows[1:] {
		signs = append(signs, strings.ReplaceAll(strings.Join(row[first:len(row)-1], ""), "blank", "b"))
	}
	return rows[1:], signs
}

func TestAStoredClassOfSixtyGetsTheMarksThatPythonExpects(t *testing.T) {
	commonest := map[string]string{
		"kmeans": "dividing by the wrong count", "hierarchical": "squared distances for plain ones",
		"dbscan": "not counting the point itself", "pam": "other slips in finding the best swap",
	}
	for _, method := range homeworkMethods {
		t.Run(method, func(t *testing.T) {
			inStoredSet(t, method)
			out := kstep(t, "mark . class.csv -o marks.csv").ok(t)
			expectIn(t, out, "Marked 60 rows.", "To check by hand", "\n"+commonest[method]+"  ")
			rows, signs := marksIn(t)
			for i, row := range rows {
				expected, reasons := row[1], row[len(row)-1]
				pattern := strings.NewReplacer("?", `\?`, "~", `[1?]`).Replace(expected)
				if !regexp.MustCompile("^"+pattern+"$").MatchString(signs[i]) ||
					strings.Contains(expected, "0") != strings.Contains(reasons, "is wrong. The key has") {
					t.Errorf("sheet %s has %s, want %s: %s", row[0], signs[i], expected, reasons)
				}
			}
		})
	}
}

type exerciseJSON struct {
	Points  [][]int
	Command string
	Cluster []int
}

func TestSheetsDifferAndTheirCommandsSolveThem(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, method := range homeworkMethods {
		line := "exercise --count 20 --seed 5 --json --method " + method
		out := kstep(t, line).ok(t)
		expect(t, kstep(t, line).ok(t), out)
		shapes := map[string]bool{}
		for _, e := range decode[struct{ Exercises []exerciseJSON }](t, out).Exercises {
			var distances []int
			for _, a := range e.Points {
				for _, b := range e.Points {
					distances = append(distances, (a[0]-b[0])*(a[0]-b[0])+(a[1]-b[1])*(a[1]-b[1]))
				}
			}
			shapes[fmt.Sprint(slices.Sorted(slices.Values(distances)))] = true
			fit := strings.NewReplacer("kstep steps", "fit", ") ", "),", "'", "").Replace(e.Command)
			if got := decode[exerciseJSON](t, kstep(t, fit+" --json").ok(t)); !slices.Equal(got.Cluster, e.Cluster) {
				t.Errorf("%s gives %v, not %v", e.Command, got.Cluster, e.Cluster)
			}
		}
		if len(shapes) != 20 {
			t.Errorf("%s has %d different sheets of 20", method, len(shapes))
		}
	}
}

func TestTheKeysEarnFullMarksAndTheSheetsAskAlike(t *testing.T) {
	answer := regexp.MustCompile(`(?m)^\| .*? \| (.*?) *\|$`)
	for _, wishes := range []string{"-k 3 --steps 2", "--method hierarchical --points 6 --steps 3", "--method dbscan",
		"--method pam --points 8 --steps 2"} {
		t.Chdir(t.TempDir())
		kstep(t, "exercise --count 5 --seed 2 --format md -o . "+wishes).ok(t)
		table, _, _ := strings.Cut(read(t, "answers.csv"), "\n")
		columns := strings.Count(table, ",") - 1
		questions := map[string]bool{}
		for sheet := 1; sheet <= 5; sheet++ {
			table += fmt.Sprintf("\n%d,", sheet)
			key := read(t, fmt.Sprintf("keys/key-%d.md", sheet))
			for _, cell := range answer.FindAllStringSubmatch(key, 2+columns)[2:] {
				table += `,"` + cell[1] + `"`
			}
			_, asked, _ := strings.Cut(read(t, fmt.Sprintf("sheets/sheet-%d.md", sheet)), "| column")
			questions[asked] = true
		}
		write(t, "answers.csv", table)
		expectIn(t, kstep(t, "mark . answers.csv").ok(t), fmt.Sprintf("The mean is %d.0 of %[1]d.", columns))
		if len(questions) != 1 {
			t.Errorf("%s: the questions differ between sheets, so they may give answers away", wishes)
		}
	}
}

// In this problem the clusters are BCE and ADF, and then twice CE and ABDF. The within SS is 27.75.
const (
	oneProblem = `{"format": 1, "exercises": [{"points": [[2,7], [5,7], [5,2], [2,3], [8,1], [4,3]],
		"k": 2, "steps": 3, "settings": {"method": "kmeans", "centers": "8,4;1,1"}}]}`
	itsColumns = "sheet|name|iteration 1 clusters|iteration 1 centroid 1|iteration 1 centroid 2|iteration 2 clusters|" +
		"iteration 2 centroid 1|iteration 2 centroid 2|iteration 3 clusters|within SS\n"
)

func TestAnswersAsPeopleWriteThem(t *testing.T) {
	for cells, want := range map[string]string{
		"BCE ADF|6, 10/3|2,67; 4,33|CE;ABDF|(6.5, 1.5)|x=3.25 y=5|C1={C,E} C2={A,B,D,F}|111/4":        "11111111",
		"ADF BCE|6, 10/3|8/3, 13/3|001010|3.25, 5|6.5, 1.5|b b a b a b|27,75":                         "11111111",
		"1 2 2 1 2 1|6, 10/3|8/3, 13/3|CE;ABDF|6.5, 1.5|3.25, 5|CE;ABDF|27.75":                        "10111111",
		"BCE ADF|6, 10/3|8/3, 13/3|BCE ADF|6, 10/3|8/3, 13/3|CE;ABDF|38.11":                           "11101111",
		"BCE ADF|6, 10/3|8/3, 13/3|BCE ADF|||CE;ABDF|38.11":                                           "1110bb11",
		"BCE ADF|6, 10/3|8/3, 13/3|tricky||-|CE;ABDF|38.11":                                           "111?bb1?",
		"BCE AD|1,2,3|8/3, 13/3|CE;AB;DF|6.5, 1.5|3.25, 5|CE;ABDF|2027-04-27":                         "??1?111?",
		"1 1 1 1 1 1|13/3, 23/6|1, 1|ABCEF, D|4.8, 4|2, 3||30":                                        "000000b0",
		"BCE ADF|idk|?|Don't know|N/A|||111/4 = 27.75":                                                "1bbbbbb1",
		"BCE ADF|6, 10/3 ≈ 3.33|8/3, 13/3|C, E; A-B, D, F|6.5, 1.5|3.25, 5|same as before|111/4 = 29": "1111111?",
		"BCE ADF|8, 4|1, 1|no change|8, 4|1, 1|same|":                                                 "1000000b",
		"BCE ADF|1, 9|1, 1|AB;CDEF|3.5, 7|4.75, 2.25|AB;CDEF|":                                        "1000000b",
	} {
		inFolderWith(t, map[string]string{"exercises.json": oneProblem, "in.csv": itsColumns + "1||" + cells})
		kstep(t, "mark . in.csv --delimiter pipe -o marks.csv").ok(t)
		if rows, signs := marksIn(t); signs[0] != want {
			t.Errorf("%s: got %s, want %s: %v", cells, signs[0], want, rows[0])
		}
	}
}

func TestAWorkbookWithOddRowsAndADateForANumber(t *testing.T) {
	inFolderWith(t, map[string]string{"exercises.json": `{"format": 1, "exercises": [
		{"points": [[1,1], [2,3], [9,1], [9,8]], "k": 2, "steps": 1,
			"settings": {"method": "hierarchical", "linkage": "single", "k": "2"}},
		{"points": [[1,1], [2,4], [9,1], [9,8]], "k": 2, "steps": 1,
			"settings": {"method": "hierarchical", "linkage": "single", "k": "2"}}]}`})
	book := excelize.NewFile()
	for i, row := range [][]any{
		{"Height 1", "Student", "merge_1", "Sheet no."},
		{time.Date(2024, time.February, 1, 0, 0, 0, 0, time.UTC), "=1+1", "A+B", 1}, // 2.24 was typed
		{5, "Bo\x1b[2J", "b, a", "Sheet 01"},
		{2.24, "Cy", "AB", 77},
	} {
		if err := book.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &row); err != nil {
			t.Fatal(err)
		}
	}
	if err := book.SaveAs("in.xlsx"); err != nil {
		t.Fatal(err)
	}
	out := kstep(t, "mark . in.xlsx -o marks.csv").ok(t)
	expectIn(t, out, "Sheet 1, =1+1: 2 of 2", "was read as 2.24", "root is missing", "This sheet is in 2 rows",
		"Sheet \"77\", Cy:\n  Not marked", "No answers for sheet 2.")
	if strings.Contains(out, "\x1b") {
		t.Errorf("a name reached the terminal with its escape: %q", out)
	}
	expectIn(t, read(t, "marks.csv"), "\n1,'=1+1,2,2,0,1,1,", "\n77,Cy,,,,,,Not marked")
	kstep(t, "mark . in.xlsx -o marks.xlsx").ok(t)
	expectIn(t, kstep(t, "fit marks.xlsx -k 1 --columns marks --json").ok(t), "[1.5]")
	kstep(t, "mark . in.xlsx -o in.xlsx").refused(t, exitFailed, "is the input")
}

func TestMarkRefusesWhatItCannotTrust(t *testing.T) {
	for change, want := range map[[2]string]string{
		{`"format": 1`, `"format": 2`}: "needs a newer kstep",
		{`"steps": 3`, `"steps": 5`}:   "is damaged",
		{`"k": 2`, `"k": 3`}:           "is damaged",
		{"[2,7]", "[2]"}:               "is damaged",
		{"kmeans", "gmm"}:              "is damaged",
		{"|within SS", "|SS"}:          `lack the column "within SS"`,
	} {
		changed := strings.NewReplacer(change[0], change[1]).Replace
		inFolderWith(t, map[string]string{"exercises.json": changed(oneProblem)})
		write(t, "in.csv", changed(itsColumns)+"1|||||||||3")
		kstep(t, "mark . in.csv").refused(t, exitFailed, want)
	}
}

func TestASetReplacesOnlyAnUnusedSet(t *testing.T) {
	inFolderWith(t, map[string]string{"notes.txt": "mine"})
	expectIn(t, kstep(t, "exercise --count 3 --format tex -o .").ok(t), "--seed ")
	expectIn(t, read(t, "sheets/all.tex"), `\clearpage`, "{points-3.pdf}")
	kstep(t, "exercise --count 2 -o .").ok(t)
	sheets, _ := filepath.Glob("sheets/*")
	expect(t, filepath.ToSlash(strings.Join(sheets, " ")), "sheets/all.html sheets/sheet-1.html sheets/sheet-2.html")
	expect(t, read(t, "notes.txt"), "mine")
	for _, used := range []string{"responses.xlsx", "sheets/all.pdf", "answers.csv"} {
		write(t, used, "work")
		kstep(t, "exercise --count 2 -o .").refused(t, exitFailed, "may be in use")
		expect(t, read(t, used), "work")
		if err := os.Remove(used); err != nil {
			t.Fatal(err)
		}
	}
	inFolderWith(t, map[string]string{"answers.csv": "work"})
	kstep(t, "exercise --count 2 -o .").refused(t, exitFailed, "already holds")
}

func TestWishesThatCannotBeMetWriteNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	const line = "exercise --count 5 --seed 1 -o set --points 5"
	for wishes, want := range map[string]string{
		" --steps 9": "leave out --steps", " -k 3": "at most 2 clusters", " -k 0": "positive",
		" --format doc": "html, md or tex", " --method gmm": "use --method kmeans", " --count 0": "from 1 to 1000",
	} {
		kstep(t, line+wishes).refused(t, exitUsage, want)
	}
	if _, err := os.Stat("set"); err == nil {
		t.Error("a refused set left its folder")
	}
	kstep(t, line).ok(t)
}

func TestFollowThroughIsOnlyForWorkAfterASlip(t *testing.T) {
	const line = `{"format": 1, "exercises": [{"points": [[1,1], [2,1], [3,1], [4,1], [9,8], [9,1]], `
	const dbscan = line + `"k": 1, "settings": {"method": "dbscan", "eps": "1.5", "min-points": "3"}}]}` +
		"\nneighbours|core|border|noise|clusters"
	const tree = `{"format": 1, "exercises": [{"points": [[1,1], [2,3], [9,1], [9,4]], "k": 2, "steps": 1,` +
		`"settings": {"method": "hierarchical", "linkage": "single", "k": "2"}}]}` + "\nmerge 1|height 1"
	for _, c := range [][3]string{
		{dbscan, "2 3 3 2 1 1|B-C|A, D|E-F|A-D", "11111"},
		{dbscan, "1 1 1 1 1 1|none|none|A to F|none", "00000"},
		{dbscan, "|none|none|ABCDEF|none", "b0000"},
		{dbscan, "2 3 2 1 1 1|B|AC|D-F|A–C", "01111"},
		{tree, "C-D|3", "01"},
		{tree, "A+D|sqrt(73) = 8.54", "00"},
	} {
		set, columns, _ := strings.Cut(c[0], "\n")
		inFolderWith(t, map[string]string{"exercises.json": set, "in.csv": "sheet|" + columns + "\n1|" + c[1]})
		kstep(t, "mark . in.csv --delimiter pipe -o marks.csv").ok(t)
		if rows, signs := marksIn(t); signs[0] != c[2] {
			t.Errorf("%s: got %s, want %s: %v", c[1], signs[0], c[2], rows[0])
		}
	}
}

func TestAnotherSheetsAnswersAndRepeatedRows(t *testing.T) {
	const right = "|BCE ADF|6, 10/3|8/3, 13/3|CE;ABDF|6.5, 1.5|3.25, 5|CE;ABDF|"
	second := `, {"points": [[8,1], [4,3], [2,7], [5,7], [5,2], [2,3]], "k": 2, "steps": 3,
		"settings": {"method": "kmeans", "centers": "8,4;1,1"}}]}`
	answers := itsColumns + "1|Ann" + right + "5\n1|ann" + right + "27.75\n2|Bo" + right + "27.75\n"
	inFolderWith(t, map[string]string{"exercises.json": strings.TrimSuffix(oneProblem, "]}") + second,
		"in.csv": answers, "late.csv": answers})
	const line = "mark . in.csv --delimiter pipe -o "
	for range 2 { // a table of marks may be replaced
		expectIn(t, kstep(t, line+"marks.csv").ok(t), "Not marked: these are sheet 1's answers",
			"Marked 2 rows, from 1 student. The mean is 8.0 of 8.")
	}
	kstep(t, line+"late.csv").refused(t, exitUsage, "is a table of answers")
	expect(t, read(t, "late.csv"), answers)
}

func TestSquaringRoundedDistancesEarnsTheMark(t *testing.T) {
	// The distances are 2.36, 2.66, 1.58, 2.36, 1.58 and 2.14, whose squares add up to 27.787.
	for sum, want := range map[string]string{"27.79": "bbbbbbb1", "27.85": "bbbbbbb0"} {
		inFolderWith(t, map[string]string{"exercises.json": oneProblem, "in.csv": itsColumns + "1|||||||||" + sum})
		kstep(t, "mark . in.csv --delimiter pipe -o marks.csv").ok(t)
		_, signs := marksIn(t)
		expect(t, signs[0], want)
	}
}
