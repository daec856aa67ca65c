package datasets_test

import (
	"fmt"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/datasets/internal/readtest"
)

// Each file spans several chunks, whose cuts must fall between rows.
func TestLargeFiles(t *testing.T) {
	const n = 20_000
	value := func(i int) float64 { return float64(i*7919%1000) / 8 }
	for name, file := range map[string]string{
		"quoted":     readtest.Lines("t,x\r\n", n, func(i int) string { return fmt.Sprintf("\"é \"\"%d\"\",\nand 5\"\" more\",%v\r", i, value(i)) }),
		"inch marks": readtest.Lines("t;x\n", n, func(i int) string { return fmt.Sprintf("a pipe of some %d\" in length;%v", i, value(i)) }),
		"aligned":    readtest.Lines("t x\n", n, func(i int) string { return fmt.Sprintf("\"the name of row %d\"   %v", i, value(i)) }),
		"JSON":       strings.ReplaceAll(readtest.Lines("[", n, func(i int) string { return fmt.Sprintf(`{"t":"\"}{ %d","x":%v},`, i, value(i)) }), "\n", "") + "]",
		"ARFF":       readtest.Lines("@relation r\n@attribute t string\n@attribute x real\n@data\n", n, func(i int) string { return fmt.Sprintf("'row number %d',%v", i, value(i)) }),
		"a total":    readtest.Lines("t,x\n", n, func(i int) string { return fmt.Sprintf("row number %d,%v", i, value(i)) }) + "Total,1e12\n",
	} {
		t.Run(name, func(t *testing.T) {
			table := readtest.Table(t, file, datasets.Options{})
			if table.Rows() != n || table.Columns[0].Distinct() != datasets.MaxLevels {
				t.Fatalf("got %d rows and %d texts; notes: %q", table.Rows(), table.Columns[0].Distinct(), table.Notes)
			}
			for i, got := range table.Columns[1].Values {
				if got != value(i) {
					t.Fatalf("row %d has %v, want %v", i, got, value(i))
				}
			}
			if err := readtest.ScanDiffers(t, iotest.HalfReader(strings.NewReader(file)), datasets.Options{}, table); err != nil {
				t.Error(err)
			}
		})
	}
}
