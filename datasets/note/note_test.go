package note_test

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"testing"

	"github.com/kstep/kstep/datasets/note"
)

func TestAnErrorSuggestsItsFlagsAndNotThoseInQuotedText(t *testing.T) {
	inner := note.Errorf("%w in column %q: use %s", io.EOF, "--scale", note.Flag("sample"))
	err := fmt.Errorf("a.csv: %w", note.Errorf("%w, or %s", inner, note.Flag("columns")))
	if want := `a.csv: EOF in column "--scale": use --sample, or --columns`; err.Error() != want || !errors.Is(err, io.EOF) {
		t.Errorf("got %q, want %q around io.EOF", err, want)
	}
	for flag, want := range map[note.Flag]bool{"sample": true, "columns": true, "scale": false} {
		if note.Suggests(err, flag) != want {
			t.Errorf("Suggests(%s) is not %v", flag, want)
		}
	}
}

func TestListsAreSplitByTheirNotes(t *testing.T) {
	rows := func(n int) note.Note { return note.Note{Kind: note.IncompleteRows, Count: n}.Saying("Left out %d.", n) }
	truth := note.New(note.Truth, "Took %s.", "species")
	shared, own := note.List{rows(1), truth}.Split(note.List{truth, rows(2)})
	if !slices.Equal(shared.Sentences(), []string{"Took species."}) || !own.Has(note.IncompleteRows) || own.Has(note.Truth) {
		t.Errorf("shared %q, own %q", shared, own)
	}
}
