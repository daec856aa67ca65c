// Package labelfile reads the labels that another program saved or printed, one for each row of a table.
package labelfile

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/text"
)

// Data is what the labels are for.
type Data struct {
	Table  *datasets.Table
	Fitted int // how many of its rows are fitted
}

// fits reports whether so many labels are one for each row, or one for each fitted row.
func (d Data) fits(count int) bool { return count == d.Table.Rows() || count == d.Fitted }

// Read returns a label for each row of the table, or else for each fitted row, with a note on anything that it guessed.
// A row without a label has "".
func Read(ctx context.Context, content []byte, data Data) (labels []string, guess string, err error) {
	content, _, _ = transform.Bytes(unicode.BOMOverride(transform.Nop), content) // the table's reader reports any fault
	if labels, err = printedList(content, data); labels == nil && err == nil {
		labels, err = readColumn(ctx, content, data)
	}
	if err != nil {
		return nil, "", err
	}
	// pandas heads a column that has no name with 0.
	if len(labels) > 0 && labels[0] == "0" && data.fits(len(labels)-1) {
		if data.fits(len(labels)) {
			return nil, "", fmt.Errorf("its first 0 may be a label, or the header that pandas writes, since %s of the "+
				"%s rows are fitted: head the labels with the word cluster",
				text.Int(data.Fitted), text.Int(len(labels)))
		}
		labels, guess = labels[1:], "Took the first 0 of the labels for the header that pandas writes."
	}
	if !data.fits(len(labels)) {
		return nil, "", data.wrongCount(len(labels))
	}
	return text.Each(labels, Plain), guess, nil
}

func (d Data) wrongCount(count int) error {
	rows, remedy := text.Count(d.Table.Rows(), "row"), "give one for each row, in the data's order"
	if d.Fitted < d.Table.Rows() {
		rows += ", of which " + text.Int(d.Fitted) + " are fitted"
	}
	if count < d.Fitted {
		remedy += "; if your program left rows out, name them with --drop-rows"
	}
	return fmt.Errorf("it has %s, but the data has %s: %s", text.Count(count, "label"), rows, remedy)
}

var missing = text.Pattern(`^(NA|<NA>|[Nn]a[Nn]|null)$`)

// Plain returns a label in one spelling, so that 1, 1.0 and 1.000e+00 are the same. It is "" for a missing one.
func Plain(label string) string {
	label = text.Clean(label)
	if missing().MatchString(label) {
		return ""
	}
	if strings.ContainsAny(label, ".eE") {
		if value, err := strconv.ParseFloat(label, 64); err == nil && value == float64(int32(value)) {
			return strconv.Itoa(int(value))
		}
	}
	return label
}

func isNumber(cell string) bool {
	_, err := strconv.ParseFloat(strings.TrimSpace(cell), 64)
	return err == nil
}

func areDistinct(cells []string) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(cells)))) == len(cells)
}
