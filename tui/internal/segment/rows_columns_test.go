package segment

import (
	"slices"
	"testing"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/analysis"
)

func TestNamesAndDateAreListedFirst(t *testing.T) {
	const data = "x,y,day,name\n1.5,2,2011-01-01,ann\n3.5,1,2011-01-02,bob\n2.5,7,2011-01-03,cy\n"
	table, err := analysis.InMemory("d.csv", []byte(data)).Read(t.Context(), datasets.Options{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	if got := listedColumns(table); !slices.Equal(got, []int{3, 2, 0, 1}) {
		t.Errorf("the columns are listed as %v", got)
	}
}
