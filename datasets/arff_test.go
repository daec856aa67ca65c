package datasets_test

import (
	"testing"

	"github.com/kstep/kstep/datasets"
)

func TestARFF(t *testing.T) {
	const head = "% about\n@RELATION r\n\n@attribute 'the x' REAL\n@ATTRIBUTE\ty\tnumeric\n@attribute n {1,2}\n@attribute class{'a, b',c}\n@DATA\n"
	const want = "the x[1.234 0] y[2 4] class:[a, b c]"
	runCases(t, []readCase{
		{name: "dense", file: head + "1.234, 2, 1, 'a, b' % first\n% gap\n?,3,1,c\n0,4,2,\"c\",{5}\n", want: want},
		{name: "sparse", file: head + "{0 1.234, 1 2}\n{0 ?, 3 c}\n{1 4, 2 2, 3 c}\n", want: want},
		{name: "a short row", file: head + "1,2,1\n", refuses: parts("line 9", "4 attributes")},
		{name: "a wrong index", file: head + "{4 1}\n", refuses: parts("line 9")},
		{name: "no data", file: "@relation r\n@attribute x real\n", refuses: parts("@data")},
		{name: "relational", file: "@relation r\n@attribute bag relational\n", refuses: parts("line 2", "relational")},
	})
}

func TestARFFAsWekaReadsIt(t *testing.T) {
	const head = "@relation r% name\n@attribute x numeric% cm\n@attribute 'y'REAL [0,10]\n@attribute class {a b} % two\n@data% rows\n"
	const want = xy + " class:[a b]"
	runCases(t, []readCase{
		{name: "mixed separators", file: head + "1.5 2,a\n3,\t4.5\tb\n,5,,7 , a,\n", want: want},
		{name: "comments", file: head + "1.5,2,a% one, two\n  % gap\n3 4.5 b %\n5,7,'a'%\n", want: want},
		{name: "weights", file: head + "1.5,2,a {5}\n3 4.5 b{0.5} % half\n{0 5,1 7}, { 2 }\n", want: want, says: parts("weights in 3 lines", "line 6")},
		{name: "sparse, between spaces", file: head + "{0 1.5 1 2}\n{ 0,3, 1,4.5, 2,b }\n{0 5 1 7 2 a}\n", want: want},
		{name: "spaces in a value", file: head + "1.5,2,a b\n3,,c\n3,4.5,c\n{0 5, 1 7, 2 a b}\n", want: xy + " class:[a b c]"},
		{name: "a value too many", file: head + "1,2,a,4\n", refuses: parts("line 6")},
		{name: "a broken weight", file: head + "1,2,a,{x}\n", refuses: parts("line 6")},
	})
	table := mustRead(t, head+`1,2,'it\'s 5\%,\ta\\b \u00e9\101'`, datasets.Options{})
	if got := table.Columns[2].Text(0); got != `it's 5%, a\b éA` {
		t.Errorf("the escapes give %s", got)
	}
}

func FuzzARFF(f *testing.F) {
	f.Add("'a b' real % c", "1 'a\\n',{2}\n{0 1, 1 q} {3}\n?,?")
	f.Fuzz(func(t *testing.T, attribute, rows string) {
		checkFile(t, []byte("@relation r\n@attribute "+attribute+"\n@attribute b {p,q}\n@data\n"+rows), 0)
	})
}
