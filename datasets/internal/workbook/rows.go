package workbook

import (
	"encoding/xml"
	"errors"
	"io"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// value is a cell. An empty one has no text.
type value struct {
	text   string
	number bool
}

// row ends with its last cell that is not empty.
type row struct {
	number int // from 1
	hidden bool
	cells  []value
}

func (r *row) set(column int, v value) {
	for len(r.cells) <= column {
		r.cells = append(r.cells, value{})
	}
	r.cells[column] = v
}

// rowReader goes through a sheet's XML.
type rowReader struct {
	book    *book
	decoder *decoder
	element xml.StartElement // reused by the fast path
	started bool             // the XML has had an element
	row     row
	column  int // of the last cell, from 1

	hiddenColumns []bool
	uncalculated  string // the address of the first formula without a result
}

func (b *book) openRows(s sheet) (*rowReader, error) {
	decoder, err := b.decoder(s.part)
	return &rowReader{book: b, decoder: decoder}, err
}

// next returns io.EOF only at the end of sound XML. The next call reuses the row.
func (r *rowReader) next() (*row, error) {
	if r.row.number > 0 && r.readPlainRow() {
		return &r.row, nil
	}
	for {
		token, err := r.decoder.Token()
		if errors.Is(err, io.EOF) && r.started {
			return nil, io.EOF
		}
		switch token := token.(type) {
		case xml.StartElement:
			r.started = true
			err = r.start(token)
		case xml.EndElement:
			if token.Name.Local == "row" {
				return &r.row, nil
			}
		}
		if err != nil {
			return nil, r.book.explain(err)
		}
	}
}

func (r *rowReader) start(element xml.StartElement) error {
	switch element.Name.Local {
	case "c":
		var c content
		if c.UnmarshalXML(r.decoder.Decoder, element) != nil {
			return errDamaged
		}
		return r.addCell(element, c)
	case "row":
		number := max(integer(element, "r"), r.row.number+1)
		if number > r.row.number+excelize.TotalRows {
			return errDamaged
		}
		r.row, r.column = row{number: number, hidden: isTrue(attribute(element, "hidden")), cells: r.row.cells[:0]}, 0
	case "col":
		if !isTrue(attribute(element, "hidden")) {
			break
		}
		if r.hiddenColumns == nil {
			r.hiddenColumns = make([]bool, excelize.MaxColumns)
		}
		for i := max(integer(element, "min"), 1); i <= min(integer(element, "max"), excelize.MaxColumns); i++ {
			r.hiddenColumns[i-1] = true
		}
	case "extLst", "AlternateContent": // drawings there have rows and columns of their own
		return r.decoder.Skip()
	}
	return nil
}

func (r *rowReader) addCell(element xml.StartElement, c content) error {
	r.column++
	if letters := strings.TrimRight(attribute(element, "r"), "0123456789"); letters != "" {
		r.column, _ = excelize.ColumnNameToNumber(letters)
	}
	if r.column < 1 || r.column > excelize.MaxColumns {
		return errDamaged
	}
	v, kind := value{text: c.text}, attribute(element, "t")
	switch {
	case c.text == "":
		if c.formula && r.uncalculated == "" && (kind != "str" || !c.hasValue) {
			r.uncalculated, _ = excelize.CoordinatesToCellName(r.column, r.row.number)
		}
	case kind == "s":
		index, err := strconv.Atoi(strings.TrimSpace(c.text))
		if err != nil || index < 0 || index >= len(r.book.strings) {
			return errDamaged
		}
		v.text = r.book.strings[index].text
	case kind == "b":
		v.text = strings.ToUpper(strconv.FormatBool(isTrue(c.text)))
	case kind == "", kind == "n":
		v = r.book.numberValue(strings.TrimSpace(c.text), integer(element, "s"))
	}
	if v.text != "" {
		r.row.set(r.column-1, v)
	}
	return nil
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// integer returns 0 for an attribute that is absent.
func integer(element xml.StartElement, name string) int {
	text := attribute(element, name)
	if text == "" {
		return 0
	}
	n, _ := strconv.Atoi(text)
	return n
}
