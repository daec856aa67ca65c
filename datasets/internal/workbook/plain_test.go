package workbook_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/datasets/internal/readtest"
)

// A line feed between two rows leaves the second to encoding/xml.
func TestPlainRowsReadAsXMLDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	strays := []string{
		`<c/>`, `<c s="0" />`, `<c><f>A1</f><v>7</v></c>`, `<c t='b'><v>1</v></c>`, `<c t="b"><v>1</v></c>`, `<c t="s"><v>0</v></c>`,
		`<c><v></v></c>`, `<c><v> 7 </v></c>`, `<c><v>&#55;</v></c>`, `<c t="inlineStr"><is><t>a > é</t></is></c>`, `<c r="E1"><v>7</v></c>`,
		`<c t="inlineStr"><is><t>_x0037_</t></is></c>`, `<c><v><![CDATA[7]]></v></c>`, `<!-- </row> -->`, `<c  t="n"><v>7</v></c>`,
	}
	var rows []string
	for i := range 6000 {
		second := fmt.Sprintf(`<c r="B%d"><v>%v</v></c>`, i+1, random.NormFloat64())
		if random.IntN(10) == 0 {
			second = strays[random.IntN(len(strays))]
		}
		attributes := []string{"", ` hidden="1"`, fmt.Sprintf(` r="%d" spans="1:3"`, 2*i+1)}[random.IntN(3)]
		rows = append(rows, fmt.Sprintf(`<row%s><c><v>%d</v></c>%s<c><v>2.5</v></c></row>`, attributes, i%9, second))
	}
	describe := func(between string) (cells []string) {
		sheet := "<worksheet><sheetData>" + strings.Join(rows, between) +
			`</sheetData><mergeCells><mergeCell ref="A9000:A9009"/></mergeCells></worksheet>`
		table := readtest.Table(t, withSheet(t, readtest.Workbook(t, []row{{"word"}}), sheet).String(), datasets.Options{})
		for _, column := range table.Columns {
			for row := range table.Rows() {
				cells = append(cells, column.Text(row))
			}
		}
		return append(cells, table.Notes...)
	}
	if got, want := describe(""), describe("\n"); !slices.Equal(got, want) || len(got) < 3*len(rows) {
		t.Errorf("the tables differ, and end in %q and %q", got[len(got)-8:], want[len(want)-8:])
	}
}

func TestACachedSheetIsNotReadAgain(t *testing.T) {
	file := readtest.Workbook(t, []row{{"Report"}, {"x", "y"}, {1.5, 2}, {3, 4.5}, {5, 7}}, []row{{"z"}, {8}, {9}})
	o, unread := datasets.Options{Skip: 1, Cache: new(datasets.Cache)}, errors.New("it was read")
	table := readtest.Table(t, file, o)
	if err := readtest.ScanDiffers(t, iotest.ErrReader(unread), o, table); err != nil {
		t.Error(err)
	}
	again, err := datasets.Read(t.Context(), iotest.ErrReader(unread), o)
	if err != nil || !slices.Equal(again.Notes, table.Notes) || !again.ByteOrderMark {
		t.Errorf("the second reading gives %v, %v", again, err)
	}
	for _, other := range []datasets.Options{{Sheet: "2", Cache: o.Cache}, {Decimal: datasets.DecimalComma, Cache: o.Cache}} {
		if _, err := datasets.Read(t.Context(), iotest.ErrReader(unread), other); !errors.Is(err, unread) {
			t.Errorf("with %+v, the cache was used: %v", other, err)
		}
	}
}
