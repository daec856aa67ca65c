package datasets_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/datasets/internal/readtest"
)

func TestVectors(t *testing.T) {
	const want = "v.1[0.5 1.25] v.2[-2 3]"
	says := readtest.Parts
	late := readtest.Lines("t,v\n", 300, func(int) string { return `a,"[0.5, 1]"` }) + "b,[0.5]\n"
	readtest.Run(t, []readtest.Case{
		{Name: "a list", File: "t,v\na,\"[0.5, -2]\"\nb,\"[1.25, 3]\"\n", Want: want, Says: says(`"v" as 2 columns`)},
		{Name: "NumPy", File: "t,v\na,\"[ 0.5\n -2. ]\"\nb,[1.25e+00 3.]\n", Want: want},
		{Name: "a row of a matrix", File: "t,v\na,[[0.5 -2]]\nb,[[1.25 3]]\n", Want: want},
		{Name: "Postgres", File: "t|v\na|{0.5,-2}\nb|{1.25,3}\n", Want: want},
		{Name: "tabs", File: "t\tv\na\t[0.5, -2, 1]\nb\t[1.250, 3, 2]\n", Want: want + " v.3[1 2]"},
		{Name: "a workbook", File: readtest.Workbook(t, []readtest.Row{{"t", "v"}, {"a", "[0.5\n -2]"}, {"b", "[1.25, 3]"}}), Want: want},
		{Name: "alone", File: "v\n\"[0.5, -2]\"\n\"[1.25, 3]\"\n", Want: want},
		{Name: "a string of JSON", File: `{"v":"[0.5,-2]"}` + "\n" + `{"v":"[1.25,3]"}`, Want: want},
		{Name: "gaps", File: "t,v\nz,\ny,[]\na,[0.5 -2]\nb,[1.25 3]\n", Want: want, Says: says("Left out 2")},
		{Name: "two", File: "u,t,v\n[1 2],a b,[0.5 -2]\n[3 4],c d,[1.25 3]\n", Selection: datasets.Selection{Exclude: says("u")}, Want: want},
		{Name: "uneven", File: "x,v\n1,[0.5 1]\n2,[1 2 3]\n", Refuses: says("line 3 has a vector of 3", "--exclude")},
		{Name: "uneven, excluded", File: "x,v\n1,[0.5 1]\n2,[1 2 3]\n", Selection: datasets.Selection{Exclude: says("v")}, Want: "x[1 2]"},
		{Name: "uneven far down", File: late, Refuses: says(`"v", line 302 has a vector of 1`)},
		{Name: "uneven in JSON", File: `{"v":[0.5,-2]}` + "\n" + `{"v":[1.25,3]}` + "\n" + `{"v":[1]}`, Want: want, Says: says("differ in length")},
		{Name: "elided", File: "t,v\na,[0.5 ... 1]\nb,[1.5 ... 2]\n", Refuses: says(`"..."`, "tolist")},
		{Name: "tags", File: "x,v\n1,[5 1]\n2,[7]\n", Want: "x[1 2]", Says: says("read as text")},
		{Name: "tags alone", File: "t,v\na,[5 1]\nb,[7]\n", Refuses: says("one length")},
	})
}

func TestTranspose(t *testing.T) {
	const want = "a[1 2 4] b[5 7 6]"
	o, says := datasets.Options{Transpose: true}, readtest.Parts
	tall := readtest.Lines("x,y\n", 100_001, func(i int) string { return fmt.Sprint(i%7, ",1") })
	readtest.Run(t, []readtest.Case{
		{Name: "names", File: "gene,p,q,r\na,1,2,4\nb,5,7,6\n", Options: o, Want: want, Says: says("Transposed")},
		{Name: "R's header", File: "p q r\na 1 2 4\nb 5 7 6\n", Options: o, Want: want},
		{Name: "no header", File: "1,2,4\n5,7,6\n", Options: o, Want: "V1[1 2 4] V2[5 7 6]"},
		{Name: "years", File: "what,2019,2020,2021\na,1,2,4\nb,5,7,6\n", Options: o, Want: want},
		{Name: "IDs", File: "gene_id,p,q,r\n71,1,2,4\n93,5,7,6\n", Options: o, Want: "71[1 2 4] 93[5 7 6]"},
		{Name: "GCT", File: "#1.2\n2\t3\nName\tDescription\tp\tq\tr\na\tna\t1\t2\t4\nb\tna\t5\t7\t6\n", Options: o, Want: want},
		{Name: "classes above", File: "gene,p,q,r\nclass,ill,ill,well\na,1,2,4\nb,5,7,6\n", Options: o, Want: want + " class:[ill well]"},
		{Name: "classes below", File: "gene,p,q,r\na,1,2,4\nb,5,7,6\nclass,ill,ill,well\n", Options: o, Want: want + " class:[ill well]"},
		{Name: "decimal commas", File: "g;p;q\na;1,5;2\nb;5;7,5\n", Options: o, Want: "a[1.5 2] b[5 7.5]"},
		{
			Name: "genes that are named like IDs", File: "gene,p,q,r\nid,7,8,9\nID2,1,2,4\nA № 75,5,7,6\n", Options: o,
			Want: "ID2[1 2 4] A № 75[5 7 6]",
		},
		{Name: "too many rows", File: tall, Options: o, Refuses: says("--transpose", "100,000")},
	})
}

func TestNoGeneOfManyIsTakenForAnID(t *testing.T) {
	const genes, samples = 1500, 30
	header := "gene" + strings.Repeat(",s", samples) + "\nclass" + strings.Repeat(",0,1", samples/2) + "\n"
	table := readtest.Table(t, readtest.Lines(header, genes, func(i int) string {
		return []string{"DATE", "ID", fmt.Sprint("G", i)}[min(i, 2)] + ",4,4" + strings.Repeat(",0,1,2,5", samples/4)
	}), datasets.Options{Transpose: true})
	m := readtest.Matrix(t, table, datasets.Selection{})
	if len(m.Columns) != genes || len(m.Columns[0]) != samples || m.Truth == nil {
		t.Errorf("%d genes of %d samples are fitted: %q", len(m.Columns), len(m.Columns[0]), m.Notes.Sentences())
	}
}

// Each of its columns is also longer than a line may be.
func TestAWholeGeneTableTransposes(t *testing.T) {
	const genes = 60_000
	level := func(gene, sample int) float64 { return math.Sqrt(float64(2*gene + sample + 1)) }
	table := readtest.Table(t, readtest.Lines("gene,p,q\n", genes, func(i int) string {
		return fmt.Sprintf("G%d,%v,%v", i, level(i, 0), level(i, 1))
	}), datasets.Options{Transpose: true})
	if table.Rows() != 2 || len(table.Columns) != genes+1 {
		t.Fatalf("there are %d rows and %d columns", table.Rows(), len(table.Columns))
	}
	for gene, c := range table.Columns[1:] {
		if c.Name != fmt.Sprint("G", gene) || !slices.Equal(c.Values, []float64{level(gene, 0), level(gene, 1)}) {
			t.Fatalf("gene %d is %s, with %v", gene, c.Name, c.Values)
		}
	}
}

func TestEncodeAll(t *testing.T) {
	const survey = "id,who,pet,home,class\n1,Ann,cat,own,a\n2,Bob,dog,own,a\n3,Cy,cat,rent,b\n"
	const want = "pet=cat[1 0 1] pet=dog[0 1 0] home=own[1 1 0] home=rent[0 0 1] class:[a b]"
	all := []string{"all"}
	readtest.Run(t, []readtest.Case{
		{Name: "is offered", File: survey, Refuses: readtest.Parts("use --encode all")},
		{Name: "spares names and truth", File: survey, Selection: datasets.Selection{Encode: all}, Want: want},
		{
			Name: "keeps to the columns", File: survey, Selection: datasets.Selection{Encode: all, Columns: []string{"pet"}},
			Want: "pet=cat[1 0 1] pet=dog[0 1 0] class:[a b]",
		},
	})
}

func TestLoadTexts(t *testing.T) {
	remark := func(i int) string { return fmt.Sprint(strings.Repeat("a long remark ", 8), i) }
	file := readtest.Lines("x,remark\n", 12_000, func(i int) string { return fmt.Sprint(i, ",", remark(i)) })
	for _, sample := range []int{0, 11_000} {
		table := readtest.Table(t, file, datasets.Options{Sample: sample})
		if !table.Columns[1].LacksTexts() {
			t.Fatal("the remarks were kept unasked")
		}
		err := table.LoadTexts(func(o datasets.Options, use func(*datasets.Scanner) error) error {
			scanner, err := datasets.Scan(t.Context(), strings.NewReader(file), o, nil)
			if err != nil {
				return err
			}
			defer scanner.Close()
			return use(scanner)
		})
		for row, x := range table.Columns[0].Values {
			if got := table.Columns[1].Text(row); err != nil || got != remark(int(x)) {
				t.Fatalf("sample %d, row %d: %q, %v", sample, row, got, err)
			}
		}
	}
}
