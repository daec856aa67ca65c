package datasets_test

import (
	"archive/zip"
	"io"
	"strings"
	"testing"

	"github.com/kstep/kstep/datasets"
)

// zipped takes each file's name, and then its content.
func zipped(t testing.TB, files ...string) string {
	t.Helper()
	var content strings.Builder
	w := zip.NewWriter(&content)
	for i := 0; i < len(files); i += 2 {
		file, err := w.Create(files[i])
		if err == nil {
			_, err = io.WriteString(file, files[i+1])
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return content.String()
}

func TestZipArchives(t *testing.T) {
	const table, other = "x,y\n1.5,2\n3,4.5\n5,7\n", "v\n1\n4\n"
	two := zipped(t, "d/", "", "d/a.csv", table, "d/b.txt", other)
	book := zipped(t, "book.xlsx", workbook(t, []row{{"x"}, {2}, {3}}, []row{{"v"}, {1}, {4}}))
	sheet := func(name string) datasets.Options { return datasets.Options{Sheet: name} }
	runCases(t, []readCase{
		{name: "one table", file: zipped(t, "a.csv", table), want: xy, says: parts(`"a.csv"`)},
		{
			name: "among other files", want: xy,
			file: zipped(t, "README.txt", other, "__MACOSX/._a.csv", "\x00\x05", "about.txt", "Made in 2024\nby the team\nfor teaching\n", "a.names", other, "a.dat", table),
		},
		{name: "compressed again", file: zipped(t, "a.csv.gz", gzipped(table)), want: xy},
		{name: "several", file: two, refuses: parts(`"a.csv" and "b.txt"`, "--sheet")},
		{name: "by name", file: two, options: sheet("B.txt"), want: "v[1 4]"},
		{name: "by path", file: two, options: sheet("d/a.csv"), want: xy},
		{name: "by position", file: two, options: sheet("2"), want: "v[1 4]"},
		{name: "by another name", file: two, options: sheet("c.csv"), refuses: parts(`"c.csv"`, `"a.csv"`)},
		{name: "a workbook's sheet", file: book, options: sheet("2"), want: "v[1 4]"},
		{name: "an archive in it", file: zipped(t, "a.csv", two), refuses: parts("holds another")},
		{name: "too large", file: archive(t, "a.csv", 1<<30+1), refuses: parts("1 GiB", "unzip -p")},
		{name: "shorter than it says", file: archive(t, "a.csv", 9), refuses: parts("damaged")},
	})
}

func FuzzZip(f *testing.F) {
	f.Add([]byte(zipped(f, "a.csv", "x\n1\n2\n", "README", "a")), uint8(0))
	f.Add([]byte(gzipped("x\n1\n")+"\x00\x00"+gzipped("2\n")), uint8(0))
	f.Fuzz(checkFile)
}
