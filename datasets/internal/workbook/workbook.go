// Package workbook reads one sheet of an xlsx file, taking values as they are stored, not as they are shown.
package workbook

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/prose"
	"github.com/kstep/kstep/datasets/internal/record"
)

const (
	headRows = 200
	// Asking about one cell loads its whole sheet, which is cheap only up to this size.
	smallWorkbook = 16 << 20
)

var (
	errTooLarge = errors.New("the workbook unpacks to more than 1 GiB, which is the limit: save the sheet as CSV, and use --sample")
	errDamaged  = errors.New("the workbook is damaged or cut short: open it in a spreadsheet and save it again")
)

// Options choose the sheet, by name or position, and say whether texts have decimal commas.
type Options struct {
	Sheet        string
	DecimalComma bool
}

// Open reads a workbook. Closing it removes the temporary files of a large one.
func Open(ctx context.Context, r io.Reader, o Options) (*record.Source, io.Closer, error) {
	content, err := io.ReadAll(io.LimitReader(r, record.MaxWorkbook+1))
	if err != nil {
		return nil, nil, err
	}
	archive, size, err := openArchive(content)
	if err != nil {
		return nil, nil, err
	}
	// Unpacking cannot be interrupted, so a cancelled call leaves it to finish and clean up.
	checking, stopChecking := context.WithCancel(ctx)
	s := &sheet{isWhole: checkWhole(checking, archive), stopChecking: stopChecking, ctx: ctx, small: size <= smallWorkbook, commas: o.DecimalComma}
	opened := make(chan error)
	go func() {
		err := guard(func() error { return s.open(content, o.Sheet) })
		if err != nil {
			_ = s.Close()
		}
		select {
		case opened <- err:
		case <-ctx.Done():
			_ = s.Close()
		}
	}()
	select {
	case <-ctx.Done():
		return nil, nil, ctx.Err()
	case err := <-opened:
		if err != nil {
			return nil, nil, err
		}
	}
	return &record.Source{Chunker: record.NewChunker(s), Syntax: syntax{}, Spacing: record.Positional, Notes: s.notes}, s, nil
}

// guard turns the library's panic on a malformed file into an error.
func guard(work func() error) (err error) {
	defer func() {
		if recover() != nil {
			err = errDamaged
		}
	}()
	return work()
}

func openArchive(content []byte) (archive *zip.Reader, unpacked uint64, err error) {
	if len(content) > record.MaxWorkbook {
		return nil, 0, errTooLarge
	}
	archive, err = zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil {
		return nil, 0, errDamaged
	}
	isWorkbook := false
	for _, file := range archive.File {
		unpacked += min(file.UncompressedSize64, record.MaxWorkbook+1)
		if unpacked > record.MaxWorkbook {
			return nil, 0, errTooLarge
		}
		name := strings.ToLower(file.Name)
		isWorkbook = isWorkbook || strings.Contains(name, "workbook") && strings.HasSuffix(name, ".xml")
	}
	if !isWorkbook {
		return nil, 0, errors.New("the file is a zip archive, but no xlsx workbook: unpack it, or if it is a spreadsheet save it as .xlsx or CSV")
	}
	return archive, unpacked, nil
}

func (s *sheet) open(content []byte, wanted string) (err error) {
	s.file, err = excelize.OpenReader(bytes.NewReader(content), excelize.Options{UnzipSizeLimit: record.MaxWorkbook})
	if err != nil {
		return errDamaged
	}
	names := s.file.GetSheetList()
	if len(names) == 0 {
		return errDamaged
	}
	if wanted == "" {
		s.name = s.firstWithData(names)
		if len(names) > 1 {
			s.notes = []string{fmt.Sprintf("Read the sheet %s, out of %s (--sheet chooses another).", prose.Quote(s.name), prose.List(prose.QuoteAll(names)))}
		}
	} else {
		s.name, err = findSheet(names, wanted)
		if err != nil {
			return err
		}
	}
	head := s.preview(s.name)
	s.commas = s.commas || head.commas
	s.stored, err = s.file.Rows(s.name)
	if err != nil {
		return errDamaged
	}
	s.shown, err = s.file.Rows(s.name)
	if err != nil {
		return errDamaged
	}
	if properties, err := s.file.GetWorkbookProps(); err == nil && properties.Date1904 != nil {
		s.from1904 = *properties.Date1904
	}
	if s.small {
		s.unheadedRows = 3
	}
	s.anyDates = s.hasDateFormat()
	s.noteFormulas(head.blanks)
	if head.filled == 0 {
		return fmt.Errorf("the sheet %s is empty: the workbook has %s", prose.Quote(s.name), prose.List(prose.QuoteAll(names)))
	}
	return nil
}

func findSheet(names []string, wanted string) (string, error) {
	if i := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(prose.Clean(name), prose.Clean(wanted)) }); i >= 0 {
		return names[i], nil
	}
	if position, err := strconv.Atoi(wanted); err == nil && position >= 1 && position <= len(names) {
		return names[position-1], nil
	}
	return "", fmt.Errorf("there is no sheet %s: the workbook has %s", prose.Quote(wanted), prose.ListUpTo(prose.QuoteAll(names), 40))
}

// firstWithData passes over hidden sheets, empty ones and covers.
func (s *sheet) firstWithData(names []string) string {
	best, bestRank := names[0], 0
	for _, name := range names {
		head := s.preview(name)
		rank := min(head.filled, 1) + min(head.numeric, 3)
		if 2*head.numeric > head.filled {
			rank++
		}
		if visible, _ := s.file.GetSheetVisible(name); visible && head.filled > 0 {
			rank += 3
		}
		if rank > bestRank {
			best, bestRank = name, rank
		}
	}
	return best
}

// overview is what the first rows of a sheet hold.
type overview struct {
	filled, numeric int      // rows with anything, and with a number
	commas          bool     // some text is a number with a decimal comma
	blanks          []string // the addresses of some empty cells
}

func (s *sheet) preview(name string) (o overview) {
	rows, err := s.file.Rows(name)
	if err != nil {
		return o // a chart sheet has no rows
	}
	defer rows.Close()
	for number := 1; o.filled < headRows && rows.Next(); number++ {
		cells, _ := rows.Columns(excelize.Options{RawCellValue: true})
		var filled, numeric int
		for i, text := range cells {
			form := cell.FormOf([]byte(text))
			o.commas = o.commas || form == cell.Comma
			if form.IsNumber() {
				numeric = 1
			}
			if text != "" {
				filled = 1
			} else if len(o.blanks) < headRows {
				o.blanks = append(o.blanks, address(i, number))
			}
		}
		o.filled, o.numeric = o.filled+filled, o.numeric+numeric
	}
	return o
}

func address(column, row int) string {
	name, _ := excelize.CoordinatesToCellName(column+1, row)
	return name
}

// noteFormulas explains the gaps in a workbook that a program wrote and no spreadsheet has calculated.
func (s *sheet) noteFormulas(blanks []string) {
	if !s.small {
		return
	}
	for _, at := range blanks {
		if formula, _ := s.file.GetCellFormula(s.name, at); formula != "" {
			s.notes = append(s.notes, "Formulas without a saved result, as in cell "+at+", are read as missing; saving the workbook in a spreadsheet stores their results.")
			return
		}
	}
}

// hasDateFormat errs towards yes: every custom format counts.
func (s *sheet) hasDateFormat() bool {
	if s.file.Styles == nil || s.file.Styles.CellXfs == nil {
		return false
	}
	for _, style := range s.file.Styles.CellXfs.Xf {
		if style.NumFmtID != nil && *style.NumFmtID >= 14 {
			return true
		}
	}
	return false
}
