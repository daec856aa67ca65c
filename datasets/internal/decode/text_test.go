package decode_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding/unicode"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/datasets/internal/readtest"
)

func utf16(text string, order unicode.Endianness, mark unicode.BOMPolicy) string {
	encoded, _ := unicode.UTF16(order, mark).NewEncoder().String(text)
	return encoded
}

func TestEncodings(t *testing.T) {
	const file, want = "größe,€\r\n1,2\r\n3,5\r\n", "größe[1 3] €[2 5]"
	packed := readtest.Gzipped(file)
	readtest.Run(t, []readtest.Case{
		{Name: "a mark", File: "\uFEFF" + file, Want: want, Silent: true},
		{Name: "a mark before a number", File: "\uFEFF4.5\n7\n", Want: "V1[4.5 7]"},
		{Name: "UTF-16LE", File: utf16(file, unicode.LittleEndian, unicode.UseBOM), Want: want, Silent: true},
		{Name: "UTF-16BE without a mark", File: utf16(file, unicode.BigEndian, unicode.IgnoreBOM), Refuses: readtest.Parts("line 1", "utf-16be")},
		{Name: "UTF-16BE by name", File: utf16(file, unicode.BigEndian, unicode.IgnoreBOM), Options: datasets.Options{Encoding: "utf-16be"}, Want: want},
		{Name: "a mark against the name", File: "\uFEFF" + file, Options: datasets.Options{Encoding: "gbk"}, Want: want},
		{Name: "UTF-32", File: "\xFF\xFE\x00\x001\x00\x00\x00", Refuses: readtest.Parts("UTF-32", "save it as UTF-8")},
		{Name: "Windows-1252", File: "gr\xF6\xDFe,\x80\n1,2\n3,5\n", Options: datasets.Options{Encoding: "latin1"}, Want: want, Silent: true},
		{Name: "one such byte", File: "größe,\x80\n1,2\n3,5\n", Refuses: readtest.Parts("line 1 is not UTF-8", "--encoding windows-1252")},
		{Name: "its no-break space", File: "v\n1\xA0234\n5\n", Options: datasets.Options{Encoding: "cp1252"}, Want: "v[1234 5]"},
		{Name: "DOS", File: "gr\x94\xE1e\n1\n3\n", Options: datasets.Options{Encoding: "cp850"}, Want: "größe[1 3]"},
		{Name: "Windows-1251", File: "\xE2\xE5\xF1\n1\n3\n", Options: datasets.Options{Encoding: "cp1251"}, Want: "вес[1 3]", Silent: true},
		{Name: "separate accents", File: "gro\u0308ße\n1\n3\n", Selection: datasets.Selection{Columns: readtest.Parts("GRÖßE")}, Want: "größe[1 3]"},
		{Name: "gzip", File: packed, Want: want, Silent: true},
		{Name: "gzip of UTF-16", File: readtest.Gzipped(utf16(file+"\r\n", unicode.LittleEndian, unicode.UseBOM)), Want: want},
		{Name: "gzip with padding", File: packed + strings.Repeat("\x00", 5000), Want: want, Silent: true},
		{Name: "gzip in padded parts", File: readtest.Gzipped(file[:15]) + "\x00\x00" + readtest.Gzipped(file[15:]) + "\x00", Want: want},
		{Name: "gzip with more after it", File: packed + "\x00\x00 and some more text", Refuses: readtest.Parts("damaged")},
		{Name: "a name in another encoding", File: "\xE2\xE5\xF1\n1\n3\n", Options: datasets.Options{Encoding: "latin1"}, Selection: datasets.Selection{Columns: readtest.Parts("вес")}, Refuses: readtest.Parts("no column", "--encoding")},
		{Name: "a delimiter within a character", File: "t|x\na|1\nb|2\n\x83|a|3\nc|4\n", Refuses: readtest.Parts("line 4", "--encoding")},
		{Name: "the wrong encoding", File: "x,y\n1,2\n3,5\n", Options: datasets.Options{Encoding: "utf-16"}, Refuses: readtest.Parts("--encoding utf-16le")},
		{Name: "gzip cut short", File: packed[:len(packed)-5], Refuses: readtest.Parts("cut short")},
		{Name: "xls", File: "\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1", Refuses: readtest.Parts(".xls", "save it as")},
		{Name: "Parquet", File: "PAR1\x15\x04", Refuses: readtest.Parts("Parquet")},
		{Name: "a program", File: "\x7FELF\x02\x01\x01\x00\x00\x00\x00\x00", Refuses: readtest.Parts("binary")},
		{Name: "a web page", File: "\n<!DOCTYPE html>\n<p>1,2</p>", Refuses: readtest.Parts("HTML")},
		{Name: "a sheet of a text file", File: file, Options: datasets.Options{Sheet: "1"}, Refuses: readtest.Parts("--sheet")},
		{Name: "a wrong option", File: file, Options: datasets.Options{Decimal: "x"}, Refuses: readtest.Parts("point and comma")},
	})
}

func TestBytesMayArriveOneByOne(t *testing.T) {
	file := readtest.Lines("größe,class\r\n", 1000, func(i int) string {
		return fmt.Sprintf("%d €,%s\r", i%9, readtest.Parts("é", "e\u0301", "豆")[i%3])
	}) + "oops,é"
	table, err := datasets.Read(t.Context(), iotest.OneByteReader(strings.NewReader(file)), datasets.Options{})
	if err != nil {
		t.Fatal(err)
	}
	m := readtest.Matrix(t, table, datasets.Selection{})
	if got := fmt.Sprint(m.Truth.Names, len(m.Columns[0])); got != "[é 豆] 1000" {
		t.Errorf("got %s", got)
	}
	readtest.WantParts(t, strings.Join(m.Notes.Sentences(), "\n"), readtest.Parts("line 1002"))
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
			file := readtest.Lines(c.top, n, func(i int) string {
				if i == bad {
					return fmt.Sprintf(c.row, "caf\xE9")
				}
				return fmt.Sprintf(c.row, "café")
			})
			want := fmt.Sprintf("line %d is not UTF-8", strings.Count(c.top, "\n")+bad+1)
			t.Run(name, func(t *testing.T) {
				for _, file := range []string{file, readtest.Gzipped(file)} {
					_, err := datasets.Read(t.Context(), strings.NewReader(file), datasets.Options{})
					readtest.WantError(t, err, want, "--encoding")
				}
				s, err := datasets.Scan(t.Context(), strings.NewReader(file), datasets.Options{}, nil)
				if err == nil {
					for s.Next() {
						s.Cells()
					}
					err = errors.Join(s.Err(), s.Close())
				}
				readtest.WantError(t, err, want, "--encoding")
			})
		}
	}
	_, err := datasets.Read(t.Context(), strings.NewReader("x\r1\r\xC3"), datasets.Options{})
	readtest.WantError(t, err, "line 3 is not UTF-8")
}
