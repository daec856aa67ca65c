package spec

import (
	"slices"
	"testing"
)

// withFarRows is a square of points, 1 on a side, and some more rows at (x, 0.5).
func withFarRows(rows int, far ...float64) *Cloud {
	x, y := slices.Clone(far), slices.Repeat([]float64{0.5}, len(far))
	for i := range rows {
		x, y = append(x, float64(i)/float64(rows)), append(y, float64(i*7%rows)/float64(rows))
	}
	return NewCloud(x, y)
}

func TestBulkLeavesOutOnlyFewAndFarRows(t *testing.T) {
	for name, c := range map[string]struct {
		cloud *Cloud
		cut   bool
	}{
		"none far":            {withFarRows(1000), false},
		"a few far":           {withFarRows(1000, 4, 5, -3), true},
		"a far cluster":       {withFarRows(1000, slices.Repeat([]float64{5}, 40)...), false},
		"small, rather far":   {withFarRows(100, 4), false},
		"small, very far":     {withFarRows(100, 400), true},
		"tiny":                {withFarRows(10, 400), false},
		"nearly all the same": {NewCloud(append(make([]float64, 999), 1), nil), false},
	} {
		bulk := c.cloud.Bulk()
		if (bulk != nil) != c.cut || c.cut && (bulk.Min.X > 0 || bulk.Min.Y > 0 || bulk.Max.X < 1 || bulk.Max.Y < 1 || bulk.Max.X > 1.3) {
			t.Errorf("%s: %v", name, bulk)
		}
	}
}
