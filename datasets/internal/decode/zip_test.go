package decode_test

import (
	"testing"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/datasets/internal/readtest"
)

func TestZipArchives(t *testing.T) {
	const table, other = "x,y\n1.5,2\n3,4.5\n5,7\n", "v\n1\n4\n"
	two := readtest.Zipped(t, "d/", "", "d/a.csv", table, "d/b.txt", other)
	book := readtest.Zipped(t, "book.xlsx", readtest.Workbook(t, []readtest.Row{{"x"}, {2}, {3}}, []readtest.Row{{"v"}, {1}, {4}}))
	sheet := func(name string) datasets.Options { return datasets.Options{Sheet: name} }
	readtest.Run(t, []readtest.Case{
		{Name: "one table", File: readtest.Zipped(t, "a.csv", table), Want: readtest.XY, Says: readtest.Parts(`"a.csv"`)},
		{
			Name: "among other files", Want: readtest.XY,
			File: readtest.Zipped(t, "README.txt", other, "__MACOSX/._a.csv", "\x00\x05", "about.txt", "Made in 2024\nby the team\nfor teaching\n", "a.names", other, "a.dat", table),
		},
		{Name: "compressed again", File: readtest.Zipped(t, "a.csv.gz", readtest.Gzipped(table)), Want: readtest.XY},
		{Name: "several", File: two, Refuses: readtest.Parts(`"a.csv" and "b.txt"`, "--sheet")},
		{Name: "by name", File: two, Options: sheet("B.txt"), Want: "v[1 4]"},
		{Name: "by path", File: two, Options: sheet("d/a.csv"), Want: readtest.XY},
		{Name: "by position", File: two, Options: sheet("2"), Want: "v[1 4]"},
		{Name: "by another name", File: two, Options: sheet("c.csv"), Refuses: readtest.Parts(`"c.csv"`, `"a.csv"`)},
		{Name: "a workbook's sheet", File: book, Options: sheet("2"), Want: "v[1 4]"},
		{Name: "an archive in it", File: readtest.Zipped(t, "a.csv", two), Refuses: readtest.Parts("holds another")},
		{Name: "too large", File: readtest.FalseZip(t, "a.csv", 1<<30+1), Refuses: readtest.Parts("1 GiB", "unzip -p")},
		{Name: "shorter than it says", File: readtest.FalseZip(t, "a.csv", 9), Refuses: readtest.Parts("damaged")},
	})
}

func FuzzZip(f *testing.F) {
	f.Add([]byte(readtest.Zipped(f, "a.csv", "x\n1\n2\n", "README", "a")), uint8(0))
	f.Add([]byte(readtest.Gzipped("x\n1\n")+"\x00\x00"+readtest.Gzipped("2\n")), uint8(0))
	f.Fuzz(readtest.CheckFile)
}
