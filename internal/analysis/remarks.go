package analysis

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"strings"
	"unicode/utf8"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/datasets/note"
)

// despiteRemarks returns the table of a small file whose only bytes that are not UTF-8 are in remarks: text beside the
// table, in columns after the last that has a name. No result depends on those, so the refusal becomes a note.
// In any other case it returns nil.
func (s *Source) despiteRemarks(ctx context.Context, options datasets.Options, refusal error) *datasets.Table {
	if !s.IsFile() || s.info.Size() > headSize {
		return nil
	}
	content, _ := os.ReadFile(s.path) // a failure leaves no table
	content = bytes.ToValidUTF8(content, []byte(unreadByte))
	table, err := datasets.Read(ctx, bytes.NewReader(content), options)
	if err != nil {
		return nil
	}
	unread, named := bytes.Count(content, []byte(unreadByte)), len(table.Columns)
	for ; named > 0 && table.Columns[named-1].Name == fmt.Sprint("V", named); named-- {
		if column := table.Columns[named-1]; table.RowNames() == nil || table.RowNames().Column != column.Name {
			for row := range table.Rows() {
				unread -= strings.Count(column.Text(row), unreadByte)
			}
		}
	}
	if named == 0 || unread > 0 {
		return nil
	}
	table.AddNote(note.New(note.Syntax, "In the remarks beside the table, which are not fitted, %v.", refusal))
	return table
}

const unreadByte = string(utf8.RuneError)
