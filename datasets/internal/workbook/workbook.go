// Package workbook reads one sheet of an xlsx file (ECMA-376), taking values as they are stored, not as they are shown.
//
// It reads the XML itself, because excelize gives a cell's format, type and merges only by loading the whole sheet.
package workbook

import (
	"archive/zip"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/record"
	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/internal/text"
)

const previewRows = 200

var (
	errTooLarge = errors.New("the workbook unpacks to more than 1 GiB, which is the limit: save the sheet as CSV, and use --sample")
	errDamaged  = errors.New("the workbook is damaged or cut short: open it in a spreadsheet and save it again")
)

// Detect reports whether an archive is a workbook.
func Detect(archive *zip.Reader) bool { return mainPart(archive) != "" }

func mainPart(archive *zip.Reader) string {
	for _, file := range archive.File {
		name := partName(file.Name)
		if strings.HasPrefix(name[strings.LastIndexByte(name, '/')+1:], "workbook") && strings.HasSuffix(name, ".xml") {
			return name
		}
	}
	return ""
}

// Open finds a sheet of the workbook. It returns a source without a Chunker, and the text that this is to read.
func Open(ctx context.Context, archive *zip.Reader, o record.Options) (*record.Source, io.Reader, error) {
	b, err := openBook(ctx, archive)
	if err != nil {
		return nil, nil, err
	}
	names := text.Each(b.sheets, func(s sheet) string { return s.Name })
	source := &record.Source{Syntax: syntax{}, Spacing: record.Positional}
	chosen := record.Find(names, o.Sheet)
	switch {
	case o.Sheet != "" && chosen < 0:
		return nil, nil, fmt.Errorf("there is no sheet %s: the workbook has %s", text.Quote(o.Sheet), text.ListUpTo(text.QuoteAll(names), 40))
	case o.Sheet == "" && len(names) == 1:
		chosen = 0
	case o.Sheet == "":
		chosen = b.firstWithData()
		source.Notes = note.List{note.New(note.Part, "Read the sheet %s, out of %s (--sheet chooses another).",
			text.Quote(names[chosen]), text.Several(text.QuoteAll(names)))}
	}
	head, err := b.preview(b.sheets[chosen])
	switch {
	case err != nil:
		return nil, nil, err
	case head.filled == 0:
		return nil, nil, fmt.Errorf("the sheet %s is empty: the workbook has %s", text.Quote(names[chosen]), text.Several(text.QuoteAll(names)))
	case head.uncalculated != "":
		source.Notes = append(source.Notes, note.New(note.Ignored, "Formulas without a saved result, as in cell %s, "+
			"are read as missing; saving the workbook in a spreadsheet stores their results.", head.uncalculated))
	}
	text, err := b.openText(b.sheets[chosen], o.ExpectsCommas() || head.commas)
	source.Hidden = head.hiddenColumns
	return source, text, err
}

// firstWithData passes over hidden sheets, empty ones and covers.
func (b *book) firstWithData() (best int) {
	bestRank := 0
	for i, s := range b.sheets {
		head, _ := b.preview(s) // a fault matters only in the sheet that is read
		rank := min(head.filled, 1) + min(head.numeric, 3)
		if 2*head.numeric > head.filled {
			rank++
		}
		if (s.State == "" || s.State == "visible") && head.filled > 0 {
			rank += 3
		}
		if rank > bestRank {
			best, bestRank = i, rank
		}
	}
	return best
}

// preview is what the first rows of a sheet hold.
type preview struct {
	filled, numeric int    // rows with anything, and with a number
	commas          bool   // some text is a number with a decimal comma
	uncalculated    string // the address of a formula without a result
	hiddenColumns   []bool
}

func (b *book) preview(s sheet) (p preview, err error) {
	rows, err := b.openRows(s)
	if err != nil {
		return p, err
	}
	for p.filled < previewRows {
		row, err := rows.next()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return p, err
		}
		p.filled += min(len(row.cells), 1)
		if slices.ContainsFunc(row.cells, func(v value) bool { return v.number || cell.FormOf([]byte(v.text)).IsNumber() }) {
			p.numeric++
		}
		p.commas = p.commas || slices.ContainsFunc(row.cells, func(v value) bool { return !v.number && cell.FormOf([]byte(v.text)) == cell.Comma })
	}
	p.uncalculated, p.hiddenColumns = rows.uncalculated, rows.hiddenColumns
	return p, nil
}
