package exercise

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/typed"
	"github.com/kstep/kstep/internal/worked"
)

// Form is the kind of answer that a question takes.
type Form int

// The forms.
const (
	AsNumber   Form = iota
	AsCount         // a whole number
	AsPosition      // two numbers
	AsCluster       // a cluster's number, which is one of the question's Options
	AsOption        // one of the question's Options, or its beginning
	AsNames         // of points, which stand for the two Groups that they are in
	AsSet           // the names of any number of points
	AsCounts        // a whole number for each point
	AsLabels        // the clusters of all the points, however they are numbered
)

// Example shows how to type an answer of this form, with numbers that are no problem's answer.
func (f Form) Example() string {
	return map[Form]string{
		AsNumber: "a number, as in 1.73, 5/7 or sqrt(3)", AsCount: "a whole number",
		AsPosition: "x and y, as in 2/3, 0.5", AsNames: "the letters of points",
	}[f]
}

// Answer is some numbers, some picks of options or of points, or a cluster for each point. All count from 0.
type Answer struct {
	Numbers []Number
	Picks   []int
	Labels  []int32
	// Numbered says that the Labels were written out, and are not just the order in which groups were listed.
	Numbered bool
}

// Number is a value, and how finely it was written.
type Number struct {
	Value float64
	Unit  float64 // of its last decimal, or 0 if it is exact
}

// Values returns the answer of these exact numbers.
func Values(values ...float64) (a Answer) {
	for _, value := range values {
		a.Numbers = append(a.Numbers, Number{Value: value})
	}
	return a
}

// Pick returns the answer of these picks.
func Pick(picks ...int) Answer { return Answer{Picks: picks} }

// Values returns an answer's numbers.
func (a Answer) Values() (values []float64) {
	for _, number := range a.Numbers {
		values = append(values, number.Value)
	}
	return values
}

// fits reports whether a number is a value, rounded to its decimals. With two or more, it may also be cut off.
func (n Number) fits(value, leeway float64) bool {
	const noise = 1e-9
	if n.Unit == 0 {
		return math.Abs(value-n.Value) < noise
	}
	isCut := n.Unit < 0.1 && value > n.Value && value < n.Value+n.Unit-noise
	return isCut || math.Abs(value-n.Value) < float64(n.Unit/2)+leeway+noise
}

const dash = `\s*(?:[-–—…]|\.{2,3}|\bto\b)\s*`

var (
	separator = text.Pattern(`\s*[,;]\s*|\s+`)
	fillers   = text.Pattern(`\b(?:and|with)\b|[\s,;+&|/(){}\[\]-]`)
	nothing   = text.Pattern(`^(?:none|no \w+(?: points?)?|[-–—∅0]|\{\s*\})$`)
	equals    = text.Pattern(`[=≈~]+`)
	// dashed matches names that are joined as in "A-D" or "A-B-C", and letterRange only the first of those.
	dashed      = text.Pattern(`[a-z]+(?:` + dash + `[a-z]+)+`)
	letterRange = text.Pattern(`^[a-z]` + dash + `[a-z]$`)
	kindWords   = text.Pattern(`^(?:cluster|centroid|medoid|c)\s*(\d)|\s+point$`)
)

// Read reads an answer as people write it, or says how to write it.
func (p *Problem) Read(q Question, written string) (Answer, error) {
	written = strings.TrimSpace(strings.ToLower(strings.ReplaceAll(written, "\u00a0", " ")))
	listed, err := p.read(q, written)
	spelled := dashed().ReplaceAllStringFunc(written, spellRange)
	if q.Form != AsSet && q.Form != AsLabels || spelled == written || slices.Contains(p.perPoint(written), "-") {
		return listed, err
	}
	// A dash may make a range, or only part two names.
	ranged, rangeErr := p.read(q, spelled)
	switch {
	case rangeErr != nil:
		return listed, err
	case err == nil && q.fits(listed, q.Right) && !q.fits(ranged, q.Right):
		return Answer{}, errors.New("the dash may or may not make a range, so give every letter")
	}
	return ranged, nil
}

// spellRange turns "a-d" into "abcd", and leaves anything else as it is.
func spellRange(written string) string {
	first, last := written[0], written[len(written)-1]
	if !letterRange().MatchString(written) || first >= last {
		return written
	}
	return "abcdefghijklmnopqrstuvwxyz"[first-'a' : last-'a'+1]
}

func (p *Problem) read(q Question, written string) (Answer, error) {
	switch q.Form {
	case AsCluster, AsOption:
		written = kindWords().ReplaceAllString(written, "$1")
		option := slices.IndexFunc(q.Options, func(option string) bool { return strings.HasPrefix(option, written) })
		if option < 0 || written == "" {
			return Answer{}, fmt.Errorf("give %s", text.OrList(q.Options))
		}
		return Pick(option), nil
	case AsNames:
		return p.readNames(written)
	case AsSet:
		if q.Size == 0 && nothing().MatchString(written) {
			return Answer{}, nil
		}
		set, err := p.readNames(written)
		if err == nil && q.Size > 0 && len(q.groupsOf(set)) != q.Size {
			err = fmt.Errorf("give the letters of %d points", q.Size)
		}
		return set, err
	case AsCounts:
		return p.readCounts(written)
	case AsLabels:
		return p.readLabels(q, written)
	case AsPosition:
		return readPosition(written)
	default:
		number, ok := readNumber(written)
		if !ok || (q.Form == AsCount && number.Value != math.Round(number.Value)) {
			return Answer{}, fmt.Errorf("give %s", q.Form.Example())
		}
		return Answer{Numbers: []Number{number}}, nil
	}
}

func (p *Problem) readNames(written string) (a Answer, _ error) {
	for _, letter := range fillers().ReplaceAllString(written, "") {
		a.Picks = append(a.Picks, int(letter-'a'))
	}
	if a.Picks == nil || slices.Min(a.Picks) < 0 || slices.Max(a.Picks) >= len(p.Points) {
		return Answer{}, fmt.Errorf("give the letters of points, from A to %s", Name(len(p.Points)-1))
	}
	return a, nil
}

// readPosition tries every place at which the text could part, since a comma may be a decimal mark, and a space may
// stand inside a mixed number. It takes the reading only if there is just one.
func readPosition(written string) (Answer, error) {
	written = strings.TrimSpace(typed.Unbracketed(written))
	var readings []Answer
	for _, gap := range separator().FindAllStringIndex(written, -1) {
		x, isX := readNumber(written[:gap[0]])
		y, isY := readNumber(written[gap[1]:])
		if isX && isY {
			readings = append(readings, Answer{Numbers: []Number{x, y}})
		}
	}
	switch len(readings) {
	case 0:
		return Answer{}, fmt.Errorf("give %s", AsPosition.Example())
	case 1:
		return readings[0], nil
	}
	return Answer{}, errors.New("that can be read in two ways, so put a semicolon between x and y")
}

// readNumber also takes a number that is written in several ways, as in "116/3 ≈ 38.67", if they agree.
func readNumber(written string) (Number, bool) {
	n, ok := typed.ReadNumber(written)
	if sides := equals().Split(written, 2); !ok && len(sides) == 2 {
		n, ok = typed.ReadNumber(sides[0])
		rounded, isNumber := readNumber(sides[1])
		ok = ok && isNumber && rounded.fits(n.Value, float64(n.Unit/2))
	}
	return Number(n), ok
}

// Write writes an answer so that Read takes it back.
func (q Question) Write(a Answer) string {
	switch q.Form {
	case AsCluster, AsOption:
		return q.Options[a.Picks[0]]
	case AsNames:
		return text.List(text.Each(q.groupsOf(a), func(group int) string {
			rows := worked.Members(q.Groups, len(q.Groups))[group]
			return fmt.Sprintf(text.Plural(len(rows), "%s", "{%s}"), strings.Join(text.Each(rows, Name), ", "))
		}))
	case AsSet:
		return cmp.Or(strings.Join(text.Each(q.groupsOf(a), Name), ", "), "none")
	case AsCounts:
		return strings.Join(text.Each(a.Values(), text.Exact), " ")
	case AsLabels:
		return writeLabels(a.Labels)
	case AsPosition:
		return Position(a.Values())
	default:
		return worked.Figure(a.Numbers[0].Value, 4)
	}
}

// Position writes a mean of whole numbers exactly: (7/3, 4.5).
func Position(point []float64) string {
	return "(" + strings.Join(text.Each(point, exactly), ", ") + ")"
}

func exactly(value float64) string {
	isWhole := func(times int) bool {
		return Number{Value: math.Round(value * float64(times))}.fits(float64(value*float64(times)), 0)
	}
	for below := 3; below <= worked.MostPaired && !isWhole(100); below++ {
		if isWhole(below) {
			return fmt.Sprintf("%.0f/%d", value*float64(below), below)
		}
	}
	return worked.Figure(value, 4)
}
