// Package typed reads points as an exercise gives them: A1(2,10), A2(2,5), or (1,4) (1,3), or {2, 3, 6}.
package typed

import (
	"slices"
	"strings"

	"github.com/kstep/kstep/internal/text"
)

// Points is what was typed.
type Points struct {
	Rows    [][]float64 // at least one, and all of one length unless Uneven is set
	Names   []string    // one for each row, or nil
	Columns []string    // from a line of headings, or nil
	// Uneven is why rows of different lengths are no points. They may still be a triangle of distances.
	Uneven error
}

const anyNumber = `[-+−–]?\s*\.?\d`

var (
	filePath   = text.Pattern(`\.\pL\w*$|^[.~]*[/\\]|\pL[/\\]|[/\\]\pL`)
	pointsHint = text.Pattern(`(?s)` + strings.Join([]string{
		`(^|[^\pL\d_])[\d.]+\s*([,;\n]|and)\s*` + anyNumber,     // two numbers of a list
		`[(\[{<=:]\s*` + anyNumber + `.*[(\[{<=:]`,              // two points
		`[(\[{<]\s*` + anyNumber + `.*[,; ]`,                    // the start of one
		`^\s*` + anyNumber + `[\d.]*\s+` + anyNumber,            // numbers between spaces
		`\s` + anyNumber + `[\d.]*[\s|]*[,;\n].*\s` + anyNumber, // rows of a table
		`^[(\[{]` + anyNumber + `[\d.e/+-]*[)\]}]$`,             // one value
	}, "|"))
	lineBreak = text.Pattern(`[,;]?\s*[\r\n]\s*`)
)

// Resembles reports whether s is meant as points or as a Call, well formed or not, rather than as the name of a file.
func Resembles(s string) bool {
	return IsCall(s) || !filePath().MatchString(s) && pointsHint().MatchString(s)
}

// OneLine spells the same points without line breaks or tabs, so that they fit in a command.
func OneLine(s string) string {
	if IsCall(s) {
		return strings.Join(strings.Fields(remark().ReplaceAllString(s, "")), " ")
	}
	s = lineBreak().ReplaceAllStringFunc(strings.TrimSpace(s), func(end string) string {
		if end[0] == ',' {
			return ", "
		}
		return "; "
	})
	return strings.ReplaceAll(s, "\t", " ")
}

// Parse reads points. Numbers alone are a list of points in one column, unless round brackets make them one point.
// An error quotes the place.
func Parse(s string) (Points, error) {
	p := &parser{source: OneLine(s)}
	all, err := p.parse()
	if err != nil {
		return Points{}, err
	}
	for len(all.items) == 1 && all.items[0].isGroup() {
		all = all.items[0]
	}
	points, err := p.pointsIn(all)
	if err != nil {
		return Points{}, err
	}
	return p.collect(points)
}

// pointsIn returns the points of a list, each as a group of numbers.
func (p *parser) pointsIn(list item) ([]item, error) {
	if len(list.items) == 0 {
		return nil, p.errorAt(list.at, "there are no numbers")
	}
	if slices.ContainsFunc(list.items, item.isGroup) {
		for i, point := range list.items {
			if !point.isGroup() {
				return nil, p.errorAt(point.at, "this number is outside the brackets of any point")
			}
			list.items[i].items = withDecimalCommas(point.items)
		}
		return list.items, nil
	}
	var points []item
	for i, number := range list.items {
		if i == 0 || number.name != "" || number.afterSemicolon {
			points = append(points, item{name: number.name, at: number.at})
		}
		last := &points[len(points)-1]
		last.items = append(last.items, number)
	}
	if len(points) > 1 || list.bracket == '(' {
		return points, nil
	}
	points = nil
	for _, number := range list.items {
		points = append(points, item{at: number.at, items: []item{number}})
	}
	return points, nil
}

// withDecimalCommas reads (1,5; 2,5) as two numbers.
func withDecimalCommas(numbers []item) []item {
	if !slices.ContainsFunc(numbers, func(number item) bool { return number.afterSemicolon }) {
		return numbers
	}
	var joined []item
	for i, number := range numbers {
		if i > 0 && !number.afterSemicolon {
			joined[len(joined)-1].digits += "." + number.digits
		} else {
			joined = append(joined, number)
		}
	}
	return joined
}

func (p *parser) collect(points []item) (Points, error) {
	var all Points
	first := points[0]
	for _, point := range points {
		switch {
		case len(point.items) == 0:
			return all, p.errorAt(point.at, "these brackets are empty")
		case (point.name == "") != (first.name == ""):
			return all, p.errorAt(point.at, "either every point has a name, or none has")
		case len(point.items) != len(first.items) && all.Uneven == nil:
			all.Uneven = p.errorAt(point.at, "this point has %s, but the first has %d",
				text.Count(len(point.items), "value"), len(first.items))
		}
		row := make([]float64, len(point.items))
		for i, number := range point.items {
			var err error
			row[i], err = p.valueOf(number)
			if err != nil {
				return all, err
			}
		}
		all.Rows = append(all.Rows, row)
		all.Names = append(all.Names, point.name)
	}
	// R writes every point as c(1, 2), which names none.
	if len(slices.Compact(slices.Clone(all.Names))) == 1 && (first.name == "" || len(points) > 1) {
		all.Names = nil
	}
	if extra := len(p.headings) - len(first.items); all.Uneven != nil {
		all.Columns = p.headings
	} else if extra == 0 || (extra == 1 && all.Names != nil) {
		all.Columns = p.headings[extra:]
	}
	return all, nil
}
