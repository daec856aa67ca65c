package datasets

import (
	"errors"
	"slices"

	"github.com/kstep/kstep/datasets/internal/column"
)

// LacksTexts reports whether the column has too many different texts for [Read] to keep, and [Table.LoadTexts] has not
// fetched them.
func (c Column) LacksTexts() bool { return c.loaded != nil && c.loaded.Load() == nil }

// LoadTexts fetches the texts that [Read] did not keep, so that they cost nothing until they are shown. If there are
// any, it calls scan, which has to pass to use a scanner of the same file, under the options that it is given.
func (t *Table) LoadTexts(scan func(o Options, use func(*Scanner) error) error) error {
	if t.loading == nil { // it was not read from a file
		return nil
	}
	t.loading.Lock()
	defer t.loading.Unlock()
	texts := map[int]*column.Texts{}
	for i, c := range t.Columns {
		if c.LacksTexts() {
			texts[i] = &column.Texts{}
		}
	}
	if len(texts) == 0 {
		return nil
	}
	return scan(t.options, func(s *Scanner) error {
		for fileRow, row := 0, 0; row < t.rows; fileRow++ {
			if !s.Next() {
				return errors.Join(s.Err(), errors.New("the data ends sooner than it did: open it again"))
			}
			if _, isKept := slices.BinarySearch(t.fileRows, fileRow); isKept || t.fileRows == nil {
				row++
				for i, kept := range texts {
					kept.Add([]byte(s.Text(i)))
				}
			}
		}
		for i, kept := range texts {
			t.Columns[i].loaded.Store(kept)
		}
		return nil
	})
}
