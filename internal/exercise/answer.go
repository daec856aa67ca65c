package exercise

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/text"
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

const decimal = `(\d+(?:[.,]\d+)?|\.\d+)`

var (
	plainSigns = strings.NewReplacer("−", "-", "sqrt", "√", "root", "√", "\u00a0", " ", "÷", "/",
		"½", " 1/2", "⅓", " 1/3", "⅔", " 2/3", "¼", " 1/4", "¾", " 3/4")
	lead      = text.Pattern(`^(?:[xyk]\s*)?[=≈~]\s*`)
	bracketed = text.Pattern(`^[(\[{](.*)[)\]}]$`)
	plain     = text.Pattern(`^` + decimal + `$`)
	fraction  = text.Pattern(`^(?:(\d+)\s+)?(\d+(?:\.\d+)?)\s*/\s*(\d+)$`)
	root      = text.Pattern(`^(?:(\d+)\s*[*×]?\s*)?√\s*(?:\((.+)\)|` + decimal + `)(?:\s*/\s*(\d+))?$`)
	separator = text.Pattern(`\s*[,;]\s*|\s+`)
	fillers   = text.Pattern(`\b(?:and|with)\b|[\s,;+&|/(){}\[\]-]`)
	nothing   = text.Pattern(`^(?:none|no \w+(?: points?)?|[-–—∅0]|\{\s*\})$`)
	kindWords = text.Pattern(`^(?:cluster|centroid|medoid|c)\s*(\d)|\s+point$`)
)

// Read reads an answer as people write it, or says how to write it.
func (p *Problem) Read(q Question, typed string) (Answer, error) {
	typed = strings.TrimSpace(plainSigns.Replace(strings.ToLower(typed)))
	switch q.Form {
	case AsCluster, AsOption:
		typed = kindWords().ReplaceAllString(typed, "$1")
		option := slices.IndexFunc(q.Options, func(option string) bool { return strings.HasPrefix(option, typed) })
		if option < 0 || typed == "" {
			return Answer{}, fmt.Errorf("give %s", text.OrList(q.Options))
		}
		return Pick(option), nil
	case AsNames:
		return p.readNames(typed)
	case AsSet:
		if q.Size == 0 && nothing().MatchString(typed) {
			return Answer{}, nil
		}
		set, err := p.readNames(typed)
		if err == nil && q.Size > 0 && len(q.groupsOf(set)) != q.Size {
			err = fmt.Errorf("give the letters of %d points", q.Size)
		}
		return set, err
	case AsCounts:
		return p.readCounts(typed)
	case AsLabels:
		return p.readLabels(q, typed)
	case AsPosition:
		return readPosition(typed)
	default:
		number, ok := readNumber(typed)
		if !ok || (q.Form == AsCount && number.Value != math.Round(number.Value)) {
			return Answer{}, fmt.Errorf("give %s", q.Form.Example())
		}
		return Answer{Numbers: []Number{number}}, nil
	}
}

func (p *Problem) readNames(typed string) (a Answer, _ error) {
	for _, letter := range fillers().ReplaceAllString(typed, "") {
		a.Picks = append(a.Picks, int(letter-'a'))
	}
	if a.Picks == nil || slices.Min(a.Picks) < 0 || slices.Max(a.Picks) >= len(p.Points) {
		return Answer{}, fmt.Errorf("give the letters of points, from A to %s", Name(len(p.Points)-1))
	}
	return a, nil
}

// readPosition tries every place at which the text could part, since a comma may be a decimal mark, and a space may
// stand inside a mixed number. It takes the reading only if there is just one.
func readPosition(typed string) (Answer, error) {
	typed = strings.TrimSpace(bracketed().ReplaceAllString(typed, "$1"))
	var readings []Answer
	for _, gap := range separator().FindAllStringIndex(typed, -1) {
		x, isX := readNumber(typed[:gap[0]])
		y, isY := readNumber(typed[gap[1]:])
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

// readNumber reads a decimal, a fraction, a mixed number or a root.
func readNumber(typed string) (n Number, ok bool) {
	// No more than three decimals are held against anyone.
	const finest = 3
	typed = bracketed().ReplaceAllString(lead().ReplaceAllString(strings.TrimSpace(typed), ""), "$1")
	typed, negative := strings.CutPrefix(typed, "-")
	value := func(digits string) float64 {
		value, _ := strconv.ParseFloat(strings.Replace(digits, ",", ".", 1), 64) // no digits at all are 0
		return value
	}
	if plain().MatchString(typed) {
		n.Value, ok = value(typed), true
		if mark := strings.IndexAny(typed, ".,"); mark >= 0 {
			n.Unit = math.Pow10(-min(len(typed)-mark-1, finest))
		}
	} else if parts := fraction().FindStringSubmatch(typed); parts != nil {
		n.Value, ok = value(parts[1])+value(parts[2])/value(parts[3]), true
		if strings.Contains(parts[2], ".") {
			n.Unit = 0.01
		}
	} else if parts := root().FindStringSubmatch(typed); parts != nil {
		n, ok = readNumber(parts[2] + parts[3])
		n.Value = value(cmp.Or(parts[1], "1")) * math.Sqrt(n.Value) / value(cmp.Or(parts[4], "1"))
	}
	if negative {
		n.Value = -n.Value
	}
	return n, ok && num.Finite(n.Value)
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
