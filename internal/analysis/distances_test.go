package analysis

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/settings"
)

func TestATypedTableOfDistancesIsRead(t *testing.T) {
	want := [][]float64{{0, 1, 2}, {1, 0, 3}, {2, 3, 0}}
	for data, last := range map[string]string{
		"0,1,2; 1,0,3; 2,3,0":          "",
		"[[0,1,2],[1,0,3],[2,3,0]]":    "",
		"1; 2,3":                       "",
		"0,1,2; 0,3; 0":                "",
		"A: 0; B: 1,0; C: 2,3,0":       "C",
		"A B C; 0 1 2; 1 0 3; 2 3 0":   "C",
		"A B C; B 1; C 2 3":            "C",
		"A(0,1,2), B(1,0,3), C(2,3,0)": "C",
	} {
		t.Run(data, func(t *testing.T) {
			source, err := Open(data, nil)
			must(t, err)
			table, err := source.Read(t.Context(), datasets.Options{Distances: true}, nil)
			must(t, err)
			var name string
			if table.RowNames() != nil {
				name = table.RowNames().Of(2)
			}
			if got := table.Distances().Between; !reflect.DeepEqual(got, want) || name != last {
				t.Errorf("read %v, whose last row is called %q", got, name)
			}
		})
	}
}

func TestATypedTriangleIsNoPoints(t *testing.T) {
	source, err := Open("0; 1,0; 2,3,0", nil)
	must(t, err)
	if _, err := source.Read(t.Context(), datasets.Options{}, nil); err == nil || !strings.Contains(err.Error(), "this point has 2 values") {
		t.Errorf("got %v", err)
	}
}

func TestEveryRowOfDistancesIsThereToLabel(t *testing.T) {
	source := InMemory("d", []byte("% urban,0\n>65,1,0\nTotal,2,3,0\n"))
	table, err := source.Read(t.Context(), datasets.Options{Distances: true}, nil)
	must(t, err)
	rows, options := (&Problem{Source: source, Table: table}).rowSource(settings.Settings{})
	var names []string
	must(t, rows.Scan(t.Context(), options, nil, func(s *datasets.Scanner) error {
		for s.Next() {
			names = append(names, s.Cells()...)
		}
		return nil
	}))
	if !slices.Equal(names, []string{"% urban", ">65", "Total"}) {
		t.Errorf("got %q", names)
	}
}
