package labelfile

import (
	"strings"
	"testing"

	"github.com/kstep/kstep/datasets"
)

func read(t *testing.T, content string, fitted int) (string, error) {
	t.Helper()
	table, err := datasets.Read(t.Context(), strings.NewReader("name,w\nA,5\nB,3\nC,8\nD,1\nE,9\nF,2\n"), datasets.Options{})
	if err != nil {
		t.Fatal(err)
	}
	labels, _, err := Read(t.Context(), []byte(content), Data{Table: table, Fitted: fitted})
	return strings.Join(labels, "|"), err
}

func TestLabelsAreReadAsProgramsSaveAndPrintThem(t *testing.T) {
	for want, contents := range map[string][]string{
		"0|1|1|0|2|2": {
			"0\n1\n1\n0\n2\n2\n", "cluster\r\n0\r\n1\r\n1\r\n0\r\n2\r\n2", "0\n0\n1\n1\n0\n2\n2\n", "# labels\n0\n1\n1\n0\n2\n2\n",
			"0.0e+00\n1.000000000000000000e+00\n1.0\n0.0\n2.0\n2.0\n",
			",0\n0,0\n1,1\n2,1\n3,0\n4,2\n5,2\n", "0,0\n1,1\n2,1\n3,0\n4,2\n5,2\n",
			`"","x"` + "\n\"1\",0\n\"2\",1\n\"3\",1\n\"4\",0\n\"5\",2\n\"6\",2\n",
			`"x"` + "\n\"1\" 0\n\"2\" 1\n\"3\" 1\n\"4\" 0\n\"5\" 2\n\"6\" 2\n",
			"name,w,pred\nA,5,0\nB,3,1\nC,8,1\nD,1,0\nE,9,2\nF,2,2\n", "A,0\nD,0\nB,1\nC,1\nE,2\nF,2\n",
			"[0 1 1\n 0 2 2]\n", "[0. 1. 1. 0. 2. 2.]", "Labels: [0, 1, 1, 0, 2, 2]", "0,1,1,0,2,2\n", "0 1 1 0 2\n2\n",
			"array([0, 1, 1, 0, 2, 2], dtype=int32)", "[[0]\n [1]\n [1]\n [0]\n [2]\n [2]]", "c(0L, 1L, 1L, 0L, 2L, 2L)",
			"[np.int64(0), np.int64(1), np.int64(1), np.int64(0), np.int64(2), np.int64(2)]",
			"[1] 0 1 1 0\n[5] 2 2\nLevels: 0 1 2\n", "\xff\xfe0\x00 \x001\x00 \x001\x00 \x000\x00 \x002\x00 \x002\x00",
		},
		"a|b c|b c|d|d|d": {"a\nb c\nb c\nd\nd\nd\n", "group\na\nb c\nb c\nd\nd\nd\n", "['a' 'b c' 'b c' 'd' 'd' 'd']"},
		"1||2|2|1|1":      {"w,cluster\n5,1\n3,\n8,2\n1,2\n9,1\n2,1\n", "1\nNA\n2\n2\n1\n1\n", "cluster\n1.0\n\"\"\n2.0\n2.0\n1.0\n1.0\n"},
	} {
		for _, content := range contents {
			if got, err := read(t, content, 6); got != want || err != nil {
				t.Errorf("%q gave %q, %v; want %q", content, got, err, want)
			}
		}
	}
}

func TestADoubtfulFileIsRefusedWithItsCause(t *testing.T) {
	for content, want := range map[string]string{
		"1\n2\n1\n":                               "3 labels, but the data has 6 rows, of which 5 are fitted",
		"0\n1\n1\n0\n1\n1\n":                      "may be a label, or the header",
		"[0 1 ... 1 0]":                           "numpy.savetxt",
		"a,b\n1,1\n1,2\n2,1\n2,2\n1,1\n1,2":       `which of "a" and "b"`,
		"cluster_a,cluster_b\n1,1\n1,2\n":         `which of "cluster_a" and "cluster_b"`,
		"1.5 2.5 3\n1 2 3.5\n2 2.5 3\n":           "which of",
		",0\n3,0\n0,0\n1,1\n2,1\n4,2\n5,2":        "another order",
		"w,cluster\n1,1\n2,1\n3,1\n5,2\n8,2\n9,2": "another order",
	} {
		if got, err := read(t, content, 5); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gave %q, %v; want %q", content, got, err, want)
		}
	}
}
