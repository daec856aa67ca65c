package decode

import (
	"bytes"
	"errors"
	"slices"
)

const (
	exportIt     = ": export the table as CSV"
	matlab       = "MATLAB data: write it as CSV with writematrix"
	otherPicture = "a kind of picture that cannot be read: save it as PNG or JPEG"
)

var binaryFormats = []struct{ start, refusal string }{
	{"\xD0\xCF\x11\xE0", "an old Excel workbook (.xls), or one with a password: save it as .xlsx without one, or as CSV"},
	{"PAR1\x15", "Parquet" + exportIt},
	{"ARROW1\x00", "Arrow or Feather" + exportIt},
	{"SQLite format 3\x00", "a SQLite database: pipe in a query, with sqlite3 -csv -header"},
	{"\x89HDF", "HDF5" + exportIt},
	{"\x93NUMPY", "a NumPy array: write it with numpy.savetxt"},
	{"RDX3\n", "R data: write it with write.csv"},
	{"RDX2\n", "R data: write it with write.csv"},
	{"X\n\x00\x00\x00", "R data: write it with write.csv"},
	{"MATLAB 5.0 MAT", matlab},
	{"MATLAB 7.3 MAT", matlab},
	{"$FL2@", "SPSS data" + exportIt},
	{"<stata_dta>", "Stata data" + exportIt},
	{"%PDF-", "a PDF document" + exportIt},
	{"GIF87a", otherPicture},
	{"GIF89a", otherPicture},
	{"II*\x00", otherPicture},
	{"MM\x00*", otherPicture},
	{"\x28\xB5\x2F\xFD", "compressed with zstd: pipe it in through zstdcat"},
	{"\xFD7zXZ\x00", "compressed with xz: pipe it in through xzcat"},
	{"\xFF\xFE\x00\x00", "or text in UTF-32, which cannot be read: save it as UTF-8"},
	{"\x00\x00\xFE\xFF", "or text in UTF-32, which cannot be read: save it as UTF-8"},
	{"7z\xBC\xAF", "a 7z archive: unpack it first"},
}

func refuseKnown(start []byte) error {
	for _, format := range binaryFormats {
		if bytes.HasPrefix(start, []byte(format.start)) {
			return errors.New("the file is binary, " + format.refusal)
		}
	}
	if len(start) >= 12 && slices.Contains([]string{"WEBP", "heic", "avif"}, string(start[8:12])) && bytes.IndexByte(start[:8], 0) >= 0 {
		return errors.New("the file is binary, " + otherPicture)
	}
	if len(start) > 262 && string(start[257:262]) == "ustar" && start[99] == 0 {
		return errors.New("the file is binary, a tar archive: unpack it first")
	}
	return nil
}

// refuseUnlessText lets a few control characters pass, since exports do leave them in cells.
func refuseUnlessText(start []byte) error {
	controls := 0
	for _, c := range start {
		if c < '\a' || c > '\r' && c < ' ' && c != '\x1b' {
			controls++
		}
	}
	if controls > 2 && controls*16 > len(start) {
		return errors.New("from line 1 on, the file is binary, not a table: give CSV, xlsx, ARFF or JSON, " +
			"or if it is text, try --encoding utf-16le or utf-16be")
	}
	opening := bytes.ToLower(bytes.TrimSpace(start[:min(len(start), 64)]))
	for _, tag := range []string{"<!doctype", "<html", "<?xml", "<table"} {
		if bytes.HasPrefix(opening, []byte(tag)) {
			return errors.New("the file is HTML or XML, not a table: download or export the data as CSV")
		}
	}
	return nil
}
