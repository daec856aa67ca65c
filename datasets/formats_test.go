package datasets_test

import (
	"bytes"
	"compress/gzip"
	"errors"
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
		{name: "UTF-16BE without a mark", file: utf16(file, unicode.BigEndian, unicode.IgnoreBOM), refuses: parts("line 1", "utf-16be")},
		{name: "UTF-16BE by name", file: utf16(file, unicode.BigEndian, unicode.IgnoreBOM), options: datasets.Options{Encoding: "utf-16be"}, want: want},
		{name: "a mark against the name", file: "\uFEFF" + file, options: datasets.Options{Encoding: "gbk"}, want: want},
		{name: "UTF-32", file: "\xFF\xFE\x00\x001\x00\x00\x00", refuses: parts("UTF-32", "save it as UTF-8")},
		{name: "Windows-1252", file: "gr\xF6\xDFe,\x80\n1,2\n3,5\n", options: datasets.Options{Encoding: "latin1"}, want: want, silent: true},
		{name: "one such byte", file: "größe,\x80\n1,2\n3,5\n", refuses: parts("line 1 is not UTF-8", "--encoding windows-1252")},
		{name: "its no-break space", file: "v\n1\xA0234\n5\n", options: datasets.Options{Encoding: "cp1252"}, want: "v[1234 5]"},
		{name: "DOS", file: "gr\x94\xE1e\n1\n3\n", options: datasets.Options{Encoding: "cp850"}, want: "größe[1 3]"},
		{name: "Windows-1251", file: "\xE2\xE5\xF1\n1\n3\n", options: datasets.Options{Encoding: "cp1251"}, want: "вес[1 3]", silent: true},
		{name: "separate accents", file: "gro\u0308ße\n1\n3\n", selection: datasets.Selection{Columns: parts("GRÖßE")}, want: "größe[1 3]"},
		{name: "gzip", file: packed, want: want, silent: true},
		{name: "gzip of UTF-16", file: gzipped(utf16(file, unicode.LittleEndian, unicode.UseBOM)), want: want},
		{name: "gzip with padding", file: packed + strings.Repeat("\x00", 5000), want: want, silent: true},
		{name: "gzip in padded parts", file: gzipped(file[:15]) + "\x00\x00" + gzipped(file[15:]) + "\x00", want: want},
		{name: "gzip with more after it", file: packed + "\x00\x00 and some more text", refuses: parts("damaged")},
		{name: "a name in another encoding", file: "\xE2\xE5\xF1\n1\n3\n", options: datasets.Options{Encoding: "latin1"}, selection: datasets.Selection{Columns: parts("вес")}, refuses: parts("no column", "--encoding")},
		{name: "a delimiter within a character", file: "t|x\na|1\nb|2\n\x83|a|3\nc|4\n", refuses: parts("line 4", "--encoding")},
		{name: "the wrong encoding", file: "x,y\n1,2\n3,5\n", options: datasets.Options{Encoding: "utf-16"}, refuses: parts("--encoding utf-16le")},
		{name: "gzip cut short", file: packed[:len(packed)-5], refuses: parts("cut short")},
		{name: "xls", file: "\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1", refuses: parts(".xls", "save it as")},
		{name: "Parquet", file: "PAR1\x15\x04", refuses: parts("Parquet")},
		{name: "a program", file: "\x7FELF\x02\x01\x01\x00\x00\x00\x00\x00", refuses: parts("binary")},
		{name: "a web page", file: "\n<!DOCTYPE html>\n<p>1,2</p>", refuses: parts("HTML")},
		{name: "a sheet of a text file", file: file, options: datasets.Options{Sheet: "1"}, refuses: parts("--sheet")},
		{name: "a wrong option", file: file, options: datasets.Options{Decimal: "x"}, refuses: parts("point and comma")},
	})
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
	file := lines("größe,class\r\n", 1000, func(i int) string { return fmt.Sprintf("%d €,%s\r", i%9, parts("é", "e\u0301", "豆")[i%3]) }) + "oops,é"
	table, err := datasets.Read(t.Context(), iotest.OneByteReader(strings.NewReader(file)), datasets.Options{})
	if err != nil {
		t.Fatal(err)
	}
	m := mustMatrix(t, table, datasets.Selection{})
	if got := fmt.Sprint(m.Truth.Names, len(m.Columns[0])); got != "[é 豆] 1000" {
		t.Errorf("got %s", got)
	}
	wantParts(t, strings.Join(m.Notes.Sentences(), "\n"), parts("line 1002"))
}

func TestTextThatIsNotUTF8IsRefusedByItsLine(t *testing.T) {
	const n = 60_000 // many chunks
	for name, c := range map[string]struct{ top, row string }{
		"CSV":        {"t,x\n", "%s,1"},
		"with a BOM": {"\uFEFFt,x\r\n", "%s,1\r"},
		"JSON":       {"[\n", `{"t":"%s","x":1},`},
		"JSON rows":  {"[\n", `["%s",1],`},
		"ARFF":       {"@relation r\n@attribute t string\n@attribute x real\n@data\n", "%s,1"},
	} {
		for _, bad := range []int{0, n - 1} {
			file := lines(c.top, n, func(i int) string {
				if i == bad {
					return fmt.Sprintf(c.row, "caf\xE9")
				}
				return fmt.Sprintf(c.row, "café")
			})
			want := fmt.Sprintf("line %d is not UTF-8", strings.Count(c.top, "\n")+bad+1)
			t.Run(name, func(t *testing.T) {
				for _, file := range []string{file, gzipped(file)} {
					_, err := datasets.Read(t.Context(), strings.NewReader(file), datasets.Options{})
					wantError(t, err, want, "--encoding")
				}
				s, err := datasets.Scan(t.Context(), strings.NewReader(file), datasets.Options{}, nil)
				if err == nil {
					for s.Next() {
						s.Cells()
					}
					err = errors.Join(s.Err(), s.Close())
				}
				wantError(t, err, want, "--encoding")
			})
		}
	}
	_, err := datasets.Read(t.Context(), strings.NewReader("x\r1\r\xC3"), datasets.Options{})
	wantError(t, err, "line 3 is not UTF-8")
}
