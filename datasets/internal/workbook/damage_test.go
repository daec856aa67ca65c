package workbook_test

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"strings"
	"testing"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/datasets/internal/readtest"
)

const wholeSheet = `<worksheet><sheetData>` +
	`<row r="1"><c r="A1" t="inlineStr"><is><t>v</t></is></c></row>` +
	`<row r="2"><c r="A2"><v>1.5</v></c></row><row r="3"><c r="A3"><v>4</v></c></row><row r="4"><c r="A4"><v>9</v></c></row>` +
	`</sheetData></worksheet>`

// withSheet returns a sound zip archive of a workbook whose one sheet is the given XML.
func withSheet(t *testing.T, sound, sheet string) *bytes.Buffer {
	t.Helper()
	check := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	from, err := zip.NewReader(strings.NewReader(sound), int64(len(sound)))
	check(err)
	var content bytes.Buffer
	to := zip.NewWriter(&content)
	for _, file := range from.File {
		if !strings.HasSuffix(file.Name, "/sheet1.xml") {
			check(to.Copy(file))
			continue
		}
		part, err := to.Create(file.Name)
		check(err)
		_, err = part.Write([]byte(sheet))
		check(err)
	}
	check(to.Close())
	return &content
}

func TestADamagedSheetIsNotTakenForAShortOne(t *testing.T) {
	sound := readtest.Workbook(t, []row{{1}})
	if table, err := datasets.Read(t.Context(), withSheet(t, sound, wholeSheet), datasets.Options{}); err != nil || table.Rows() != 3 {
		t.Fatalf("the whole sheet gives %v, %v", table, err)
	}
	cutShort, _, _ := strings.Cut(wholeSheet, `<row r="4"`)
	for _, sheet := range []string{cutShort, strings.Replace(wholeSheet, `<row r="4"`, `<row <r="4"`, 1)} {
		if _, err := datasets.Read(t.Context(), withSheet(t, sound, sheet), datasets.Options{}); err == nil || !strings.Contains(err.Error(), "damaged") {
			t.Errorf("%s gives %v", sheet, err)
		}
	}
}

func TestCellsOfASheet(t *testing.T) {
	const sheet = `<x:worksheet xmlns:x="a"><x:sheetData><x:row><x:c t="inlineStr"><x:is><x:r><x:t>ri</x:t></x:r><x:r><x:t>ch_x0021_</x:t></x:r><x:rPh><x:t>no</x:t></x:rPh></x:is></x:c></x:row>` +
		`<x:row><x:c><x:v>1.8999999999999999</x:v></x:c></x:row><x:row><x:c><x:f>1</x:f><x:v>7.0000000000000007E-2</x:v></x:c></x:row>` +
		`<x:row><x:c><x:v>12345678901234567</x:v></x:c></x:row></x:sheetData></x:worksheet>`
	s, err := datasets.Scan(t.Context(), withSheet(t, readtest.Workbook(t, []row{{1}}), sheet), datasets.Options{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	defer s.Close()
	got := s.Names()
	for s.Next() {
		got = append(got, s.Cells()...)
	}
	if want := "rich! 1.9 0.07 12345678901234567"; strings.Join(got, " ") != want {
		t.Errorf("got %q, want %s", got, want)
	}
}

func FuzzSheet(f *testing.F) {
	sound := readtest.Workbook(f, []row{{"a", 1}})
	f.Add(wholeSheet)
	f.Add(`<worksheet><cols><col min="1" max="2" hidden="1"/></cols><sheetData><row><c><v>1</v></c></row><row><c r="B2"><v>2</v></c></row></sheetData><mergeCell ref="A1:A2"/></worksheet>`)
	f.Add(`<worksheet><sheetData><row><c t="s"><v>0</v></c><c t="b" s="1"><f>A1</f><v>1</v></c></row><row r="9"><c r="C9" t="e"><v>#N/A</v></c></row></sheetData></worksheet>`)
	f.Fuzz(func(t *testing.T, sheet string) {
		if _, err := datasets.Read(t.Context(), withSheet(t, sound, sheet), datasets.Options{}); err == nil {
			if fault := xml.Unmarshal([]byte(sheet), new(struct{})); fault != nil && !strings.Contains(sheet, "encoding") {
				t.Errorf("a sheet was read although %v", fault)
			}
		}
	})
}
