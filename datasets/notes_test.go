package datasets_test

import (
	"slices"
	"testing"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/datasets/internal/readtest"
	"github.com/kstep/kstep/datasets/note"
)

func TestNotesCarryTheirFacts(t *testing.T) {
	const file = "Survey\n\nx;y;class\n100;2;a\noops;1;b\n900;3;a\n300;2;b\n# the end\n"
	table := readtest.Table(t, file, datasets.Options{})
	got := readtest.Matrix(t, table, datasets.Selection{}).Notes
	want := note.List{
		{Kind: note.Syntax},
		{Kind: note.Skipped, Count: 1, Line: 1},
		{Kind: note.Skipped, Count: 1, Line: 8},
		{Kind: note.WordsAsMissing, Columns: []string{"x"}, Count: 1, Line: 5},
		{Kind: note.IncompleteRows, Count: 1},
		{Kind: note.Truth, Columns: []string{"class"}},
		{Kind: note.Dominance, Columns: []string{"x"}},
	}
	if !slices.EqualFunc(got, want, func(g, w note.Note) bool { return g.Text != "" && g.Saying("").Equal(w) }) {
		t.Errorf("got %#v", got)
	}
	if encoded := readtest.Matrix(t, table, datasets.Selection{Encode: []string{"x"}}); encoded.Notes.Has(note.WordsAsMissing) {
		t.Errorf("the words of an encoded column are called missing: %q", encoded.Notes)
	}
	if _, err := table.Matrix(datasets.Selection{Columns: []string{"class"}}); !note.Suggests(err, "encode") {
		t.Errorf("%v does not suggest --encode", err)
	}
}
