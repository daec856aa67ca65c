package datasets

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strconv"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"

	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/internal/text"
)

// maxGroups matches the largest k.
const maxGroups = 1000

// Groups are the true groups of a matrix's rows.
type Groups struct {
	Column string
	Names  []string // of the groups that have a row: numbers in order, then texts as R sorts factor levels
	Labels []int32  // per row, an index into Names, or -1 if unknown

	unknown int // how many of the labels are -1
}

// groupsOf makes groups of a column's values in the n given rows, or in all rows if rows is nil.
func groupsOf(c *Column, rows []int32, n int) (*Groups, error) {
	tooMany := note.Errorf("column %s has more than %s different values, too many for true groups: choose another with %s",
		text.Quote(c.Name), text.Int(maxGroups), note.Flag("truth"))
	if c.data.TooVaried {
		return nil, tooMany
	}
	g := &Groups{Column: c.Name, Labels: make([]int32, n)}
	byCode := slices.Repeat([]int32{-1}, len(c.data.Levels)+1)
	byValue := map[float64]int32{}
	appearance := map[string]int32{}
	add := func(row int) int32 {
		label := int32(len(appearance))
		appearance[c.Text(row)] = label
		return label
	}
	for i := range g.Labels {
		row := i
		if rows != nil {
			row = int(rows[i])
		}
		switch {
		case c.data.Codes != nil && c.data.Codes[row] > 0:
			code := c.data.Codes[row]
			if byCode[code] < 0 {
				byCode[code] = add(row)
			}
			g.Labels[i] = byCode[code]
		case c.Values != nil && !math.IsNaN(c.Values[row]):
			label, seen := byValue[c.Values[row]]
			if !seen {
				label = add(row)
				byValue[c.Values[row]] = label
			}
			g.Labels[i] = label
		default:
			g.Labels[i] = -1
			g.unknown++
		}
		if len(appearance) > maxGroups {
			return nil, tooMany
		}
	}
	if len(appearance) == 0 && n > 0 {
		return nil, note.Errorf("column %s is empty in every fitted row, so it gives no true groups: choose another with %s",
			text.Quote(c.Name), note.Flag("truth"))
	}
	g.sort(appearance)
	return g, nil
}

// sort renumbers the groups from their order of appearance to that of their names.
func (g *Groups) sort(appearance map[string]int32) {
	collator := collate.New(language.English)
	g.Names = slices.SortedFunc(maps.Keys(appearance), func(a, b string) int {
		return cmp.Or(cmp.Compare(numberOrInf(a), numberOrInf(b)), collator.CompareString(a, b), cmp.Compare(a, b))
	})
	sorted := make([]int32, len(g.Names))
	for label, name := range g.Names {
		sorted[appearance[name]] = int32(label)
	}
	for i, label := range g.Labels {
		if label >= 0 {
			g.Labels[i] = sorted[label]
		}
	}
}

func numberOrInf(name string) float64 {
	if v, err := strconv.ParseFloat(name, 64); err == nil && !math.IsNaN(v) {
		return v
	}
	return math.Inf(1)
}
