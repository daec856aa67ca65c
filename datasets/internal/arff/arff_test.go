package arff_test

import (
	"testing"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/datasets/internal/readtest"
)

func TestARFF(t *testing.T) {
	const head = "% about\n@RELATION r\n\n@attribute 'the x' REAL\n@ATTRIBUTE\ty\tnumeric\n@attribute n {1,2}\n@attribute class{'a, b',c}\n@DATA\n"
	const want = "the x[1.234 0] y[2 4] class:[a, b c]"
	readtest.Run(t, []readtest.Case{
		{Name: "dense", File: head + "1.234, 2, 1, 'a, b' % first\n% gap\n?,3,1,c\n0,4,2,\"c\",{5}\n", Want: want},
		{Name: "sparse", File: head + "{0 1.234, 1 2}\n{0 ?, 3 c}\n{1 4, 2 2, 3 c}\n", Want: want},
		{Name: "a short row", File: head + "1,2,1\n", Refuses: readtest.Parts("line 9", "4 attributes")},
		{Name: "a wrong index", File: head + "{4 1}\n", Refuses: readtest.Parts("line 9")},
		{Name: "no data", File: "@relation r\n@attribute x real\n", Refuses: readtest.Parts("@data")},
		{Name: "relational", File: "@relation r\n@attribute bag relational\n", Refuses: readtest.Parts("line 2", "relational")},
	})
}

func TestARFFAsWekaReadsIt(t *testing.T) {
	const head = "@relation r% name\n@attribute x numeric% cm\n@attribute 'y'REAL [0,10]\n@attribute class {a b} % two\n@data% rows\n"
	const want = readtest.XY + " class:[a b]"
	readtest.Run(t, []readtest.Case{
		{Name: "mixed separators", File: head + "1.5 2,a\n3,\t4.5\tb\n,5,,7 , a,\n", Want: want},
		{Name: "comments", File: head + "1.5,2,a% one, two\n  % gap\n3 4.5 b %\n5,7,'a'%\n", Want: want},
		{Name: "weights", File: head + "1.5,2,a {5}\n3 4.5 b{0.5} % half\n{0 5,1 7}, { 2 }\n", Want: want, Says: readtest.Parts("weights in 3 lines", "line 6")},
		{Name: "sparse, between spaces", File: head + "{0 1.5 1 2}\n{ 0,3, 1,4.5, 2,b }\n{0 5 1 7 2 a}\n", Want: want},
		{Name: "spaces in a value", File: head + "1.5,2,a b\n3,,c\n3,4.5,c\n{0 5, 1 7, 2 a b}\n", Want: readtest.XY + " class:[a b c]"},
		{Name: "a value too many", File: head + "1,2,a,4\n", Refuses: readtest.Parts("line 6")},
		{Name: "a broken weight", File: head + "1,2,a,{x}\n", Refuses: readtest.Parts("line 6")},
	})
	table := readtest.Table(t, head+`1,2,'it\'s 5\%,\ta\\b \u00e9\101'`, datasets.Options{})
	if got := table.Columns[2].Text(0); got != `it's 5%, a\b éA` {
		t.Errorf("the escapes give %s", got)
	}
}

func FuzzARFF(f *testing.F) {
	f.Add("'a b' real % c", "1 'a\\n',{2}\n{0 1, 1 q} {3}\n?,?")
	f.Fuzz(func(t *testing.T, attribute, rows string) {
		readtest.CheckFile(t, []byte("@relation r\n@attribute "+attribute+"\n@attribute b {p,q}\n@data\n"+rows), 0)
	})
}
