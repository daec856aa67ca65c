package analysis_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/analysis"
)

func TestALateKeyOfJSONIsReadAndScanned(t *testing.T) {
	row := `{"x":1,"t":"` + strings.Repeat("a", 1000) + "\"}\n"
	source := analysis.InMemory("rows", []byte(strings.Repeat(row, 4300)+`{"x":2,"late":"here"}`))
	table, err := source.Read(t.Context(), datasets.Options{}, nil)
	if err != nil || len(table.Columns) != 3 {
		t.Fatalf("the late key has no column: %v", err)
	}
	var last []string
	err = source.Scan(t.Context(), datasets.Options{}, nil, func(s *datasets.Scanner) error {
		for s.Next() {
			last = s.Cells()
		}
		return nil
	})
	if err != nil || !slices.Equal(last, []string{"2", "", "here"}) {
		t.Errorf("the last row is %q: %v", last, err)
	}
}
