package datasets_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding/unicode"

	"github.com/kstep/kstep/datasets"
)

func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return packed.String()
}

func utf16(text string, order unicode.Endianness, mark unicode.BOMPolicy) string {
	encoded, _ := unicode.UTF16(order, mark).NewEncoder().String(text)
	return encoded
}

func TestEncodings(t *testing.T) {
	const file, want = "größe,€\r\n1,2\r\n3,5\r\n", "größe[1 3] €[2 5]"
	packed := gzipped(file)
	runCases(t, []readCase{
		{name: "a mark", file: "\uFEFF" + file, want: want, silent: true},
		{name: "a mark before a number", file: "\uFEFF4.5\n7\n", want: "V1[4.5 7]"},
		{name: "UTF-16LE", file: utf16(file, unicode.LittleEndian, unicode.UseBOM), want: want, silent: true},
		{name: "UTF-16BE without a mark", file: utf16(file, unicode.BigEndian, unicode.IgnoreBOM), want: want, says: parts("utf-16be")},
		{name: "Windows-1252", file: "gr\xF6\xDFe,\x80\n1,2\n3,5\n", want: want, says: parts("Windows-1252", "--encoding")},
		{name: "one such byte", file: "größe,\x80\n1,2\n3,5\n", want: want},
		{name: "its no-break space", file: "v\n1\xA0234\n5\n", want: "v[1234 5]"},
		{name: "Windows-1251", file: "\xE2\xE5\xF1\n1\n3\n", options: datasets.Options{Encoding: "cp1251"}, want: "вес[1 3]", silent: true},
		{name: "separate accents", file: "gro\u0308ße\n1\n3\n", selection: datasets.Selection{Columns: parts("GRÖßE")}, want: "größe[1 3]"},
		{name: "gzip", file: packed, want: want, silent: true},
		{name: "gzip of UTF-16", file: gzipped(utf16(file, unicode.LittleEndian, unicode.UseBOM)), want: want},
		{name: "gzip cut short", file: packed[:len(packed)-5], refuses: parts("cut short")},
		{name: "xls", file: "\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1", refuses: parts(".xls", "save it as")},
		{name: "Parquet", file: "PAR1\x15\x04", refuses: parts("Parquet")},
		{name: "a program", file: "\x7FELF\x02\x01\x01\x00\x00\x00\x00\x00", refuses: parts("binary")},
		{name: "a web page", file: "\n<!DOCTYPE html>\n<p>1,2</p>", refuses: parts("HTML")},
		{name: "a sheet of a text file", file: file, options: datasets.Options{Sheet: "1"}, refuses: parts("--sheet")},
		{name: "a wrong option", file: file, options: datasets.Options{Decimal: "x"}, refuses: parts("point and comma")},
	})
}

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

func TestJSON(t *testing.T) {
	runCases(t, []readCase{
		{name: "lines", file: "{\"x\":1.5,\"y\":2}\n\n{\"y\":4.5,\"x\":3}\n{\"x\":\"5\",\"y\":7e0}", want: xy, silent: true},
		{name: "an array", file: "// dump\n[\n {\"x\": 1.5, \"y\": 2},\n {\"x\": 3, \"y\": 4.5,},\n {\"\\u0078\": 5, \"y\": 7},\n]\n", want: xy, silent: true},
		{name: "missing", file: `[{"x":1},{"x":null},{},{"x":NaN},{"x":2},{"x":4}]`, want: "x[1 2 4]", says: parts("3 of 6")},
		{name: "nested", file: `[{"a":{"x":1},"p":[1,2],"t":["}"]},{"a":{"x":3},"p":[4,6],"t":[]}]`, want: "a.x[1 3] p.1[1 4] p.2[2 6]"},
		{name: "numbers need no guess", file: `[{"x":1.234,"y":"0,5"},{"x":2.345,"y":"1,5"}]`, want: "x[1.234 2.345] y[0.5 1.5]"},
		{name: "a stray word", file: "{\"x\":1}\n{\"x\":true}\n{\"x\":3}\n", want: "x[1 3]", says: parts(`"true" on line 2`)},
		{name: "broken", file: "{\"x\":1}\n{\"x\" 2}\n", refuses: parts("line 2")},
		{name: "cut short", file: `[{"x":1},{"x":2}`, refuses: parts("cut short")},
		{name: "wrapped", file: `{"data":[{"x":1},{"x":2}]}`, refuses: parts("one object per row")},
		{name: "arrays of numbers", file: "[[1.5,2],[3,4.5],[5,7]]", want: headless},
		{name: "other arrays", file: `[["a",2],["b",4]]`, refuses: parts("one object per row")},
		{name: "no objects", file: `[]`, refuses: parts("no data rows")},
		{name: "too deep", file: strings.Repeat(`{"a":`, 10_000), refuses: parts("broken")},
		{name: "a name in brackets", file: "[x],[y]\n1,2\n3,5\n", want: "[x][1 3] [y][2 5]"},
	})
}

func TestALateJSONKeyIsReported(t *testing.T) {
	padding := strings.Repeat("a", 1000)
	file := lines("", 4300, func(i int) string { return fmt.Sprintf(`{"x":%d,"t":"%s"}`, i%7, padding) }) + `{"x":1,"late":2}`
	table := mustRead(t, file, datasets.Options{})
	if table.Rows() != 4301 {
		t.Errorf("got %d rows, want 4301", table.Rows())
	}
	wantParts(t, strings.Join(table.Notes, "\n"), parts("line 4301", "late"))
}

// Each file spans several chunks, whose cuts must fall between rows.
func TestLargeFiles(t *testing.T) {
	const n = 20_000
	value := func(i int) float64 { return float64(i*7919%1000) / 8 }
	for name, file := range map[string]string{
		"quoted":     lines("t,x\r\n", n, func(i int) string { return fmt.Sprintf("\"é \"\"%d\"\",\nand 5\"\" more\",%v\r", i, value(i)) }),
		"inch marks": lines("t;x\n", n, func(i int) string { return fmt.Sprintf("a pipe of some %d\" in length;%v", i, value(i)) }),
		"aligned":    lines("t x\n", n, func(i int) string { return fmt.Sprintf("\"the name of row %d\"   %v", i, value(i)) }),
		"JSON":       strings.ReplaceAll(lines("[", n, func(i int) string { return fmt.Sprintf(`{"t":"\"}{ %d","x":%v},`, i, value(i)) }), "\n", "") + "]",
		"ARFF":       lines("@relation r\n@attribute t string\n@attribute x real\n@data\n", n, func(i int) string { return fmt.Sprintf("'row number %d',%v", i, value(i)) }),
		"a total":    lines("t,x\n", n, func(i int) string { return fmt.Sprintf("row number %d,%v", i, value(i)) }) + "Total,1e12\n",
	} {
		t.Run(name, func(t *testing.T) {
			table := mustRead(t, file, datasets.Options{})
			if table.Rows() != n || table.Columns[0].Distinct() != datasets.MaxLevels {
				t.Fatalf("got %d rows and %d texts; notes: %q", table.Rows(), table.Columns[0].Distinct(), table.Notes)
			}
			for i, got := range table.Columns[1].Values {
				if got != value(i) {
					t.Fatalf("row %d has %v, want %v", i, got, value(i))
				}
			}
			if err := scanDiffers(t, iotest.HalfReader(strings.NewReader(file)), datasets.Options{}, table); err != nil {
				t.Error(err)
			}
		})
	}
}

func TestBytesMayArriveOneByOne(t *testing.T) {
	file := lines("größe,class\r\n", 1000, func(i int) string { return fmt.Sprintf("%d €,%s\r", i%9, parts("é", "\xE9", "豆")[i%3]) }) + "oops,é"
	table, err := datasets.Read(t.Context(), iotest.OneByteReader(strings.NewReader(file)), datasets.Options{})
	if err != nil {
		t.Fatal(err)
	}
	m := mustMatrix(t, table, datasets.Selection{})
	if got := fmt.Sprint(m.Truth.Names, len(m.Columns[0])); got != "[é 豆] 1000" {
		t.Errorf("got %s", got)
	}
	wantParts(t, strings.Join(m.Notes, "\n"), parts("line 1002"))
}
