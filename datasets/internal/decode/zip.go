package decode

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/kstep/kstep/datasets/internal/record"
	"github.com/kstep/kstep/internal/text"
)

var errDamaged = errors.New("the workbook or zip archive is damaged or cut short: fetch it or save it again")

// loadZip reads an archive into memory, since its list of files is at the end.
func loadZip(r io.Reader) (*zip.Reader, error) {
	content, err := io.ReadAll(io.LimitReader(r, record.MaxUnpacked+1))
	switch {
	case err != nil:
		return nil, err
	case len(content) > record.MaxUnpacked:
		return nil, errors.New("the workbook or zip archive has more than 1 GiB, which is the limit: give the table as CSV, and use --sample")
	}
	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // no file is written under its name
		return nil, errDamaged
	}
	return archive, nil
}

var (
	tableName = text.Pattern(`\.(csv|tsv|tab|arff|xlsx|xlsm|jsonl?|ndjson|data)(\.gz|\.bz2)?$`)
	otherName = text.Pattern(`(^|/)(__macosx/|[.~][^./]|(read_?me|licen[cs]e|copying|datapackage|dataset-metadata)[^/]*$)|\.(md|names|py|r|ipynb|html?|xml|svg)$|/$`)
)

// Member is a file of a zip archive.
type Member struct {
	io.Reader
	Name  string
	Named bool // it was asked for
}

// FindTable returns the only table, or else the wanted one, by name or position.
// If the only table has another name, wanted is left for its own sheets.
func FindTable(ctx context.Context, archive *zip.Reader, wanted string) (Member, error) {
	var tables []*zip.File
	var paths, names []string
	for _, file := range archive.File {
		if err := ctx.Err(); err != nil {
			return Member{}, err
		}
		if name := strings.ToLower(file.Name); file.Name == wanted || !otherName().MatchString(name) && (tableName().MatchString(name) || holdsNumbers(file)) {
			tables, paths, names = append(tables, file), append(paths, file.Name), append(names, path.Base(file.Name))
		}
	}
	chosen := record.Find(paths, wanted)
	if chosen < 0 {
		chosen = record.Find(names, wanted)
	}
	if len(slices.Compact(slices.Sorted(slices.Values(names)))) < len(names) {
		names = paths
	}
	listed := text.ListUpTo(text.QuoteAll(names), 40)
	switch {
	case len(tables) == 0:
		return Member{}, errors.New("the file is a zip archive with no table in it: unpack it, or if it is a spreadsheet save it as .xlsx or CSV")
	case len(tables) == 1:
		isSheet := strings.Trim(wanted, "0123456789") == "" && strings.Contains(strings.ToLower(paths[0]), ".xls")
		return openMember(ctx, tables[0], chosen == 0 && !isSheet)
	case wanted == "":
		return Member{}, fmt.Errorf("the zip archive holds %d tables, %s: choose one with --sheet", len(tables), listed)
	case chosen < 0:
		return Member{}, fmt.Errorf("there is no table %s: the zip archive has %s", text.Quote(wanted), listed)
	}
	return openMember(ctx, tables[chosen], true)
}

// holdsNumbers tells a table from prose and from binary data, by its first bytes.
func holdsNumbers(file *zip.File) bool {
	content, err := file.Open()
	if err != nil {
		return false
	}
	defer content.Close()
	const sample = 64 << 10 // which a wide table may fill with one line
	start, _ := io.ReadAll(io.LimitReader(content, sample))
	var digits, letters, controls int
	for _, c := range start {
		switch {
		case c >= '0' && c <= '9':
			digits++
		case c >= 'A':
			letters++
		case c > 0 && c < '\t':
			controls++
		}
	}
	return controls == 0 && 4*digits > letters && (bytes.Count(start, []byte("\n")) > 1 || len(start) == sample)
}

func openMember(ctx context.Context, file *zip.File, named bool) (Member, error) {
	const encrypted = 1
	name := text.Quote(path.Base(file.Name))
	switch {
	case file.UncompressedSize64 > record.MaxUnpacked:
		return Member{}, fmt.Errorf("%s unpacks to more than 1 GiB, which is the limit: pipe it in through unzip -p", name)
	case file.Flags&encrypted != 0:
		return Member{}, fmt.Errorf("%s has a password: unpack the zip archive first", name)
	}
	// The reader fails if the content is longer than its declared size.
	content, err := file.Open()
	switch {
	case errors.Is(err, zip.ErrAlgorithm):
		return Member{}, fmt.Errorf("%s is compressed in a way that cannot be read: unpack the zip archive first", name)
	case err != nil:
		return Member{}, errDamaged
	}
	return Member{Reader: record.Unpacking(ctx, content), Name: name, Named: named}, nil
}
