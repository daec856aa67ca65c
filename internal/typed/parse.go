package typed

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/kstep/kstep/internal/text"
)

// deepest is how far brackets may nest.
const deepest = 8

// item is a number, or a group of items in brackets.
type item struct {
	name           string
	digits         string // of a number
	bracket        rune   // that opened a group
	items          []item
	at             int // its first byte in the source
	afterSemicolon bool
}

func (i item) isGroup() bool { return i.digits == "" }

type parser struct {
	source   string
	at       int
	headings []string
}

var (
	closers     = map[rune]rune{'(': ')', '[': ']', '{': '}', '<': '>', '⟨': '⟩', '（': '）'}
	numberToken = text.Pattern(`^(?:[-+−–]\s*)?(?:\d+\.\d+|\.\d+|\d+(?:\.\B)?)(?:[eE][-+]?\d+)?(?:/\d+)?`)
	wordToken   = text.Pattern(`^\pL(?:[\pL\pN\pM_'′]|[.-]\pL)*`)
	nameEnd     = text.Pattern(`^(?:[=:]|\s+[=:]|\()`)
	gap         = text.Pattern(`^(?:[\s\pZ,，&|$"“”]|and\b|\.$|<-)+`)
	thousands   = text.Pattern(`^,0\d\d\b`)
	plainSigns  = strings.NewReplacer("−", "-", "–", "-", " ", "")
	plainDigits = strings.NewReplacer("₀", "0", "₁", "1", "₂", "2", "₃", "3", "₄", "4", "₅", "5", "₆", "6", "₇", "7", "₈", "8", "₉", "9")
)

func (p *parser) parse() (item, error) {
	var all item
	err := p.fill(&all, 0)
	return all, err
}

// take moves past a token at the present place, and returns it, or "".
func (p *parser) take(token *regexp.Regexp) string {
	found := token.FindString(p.source[p.at:])
	p.at += len(found)
	return found
}

// fill reads a group's items, up to its closing bracket.
func (p *parser) fill(group *item, depth int) error {
	var next item // with what has come before its number or its bracket
	for {
		skipped := p.take(gap())
		if next.name == "" {
			next.at = p.at
		}
		char, size := utf8.DecodeRuneInString(p.source[p.at:])
		ends := size == 0 || char == closers[group.bracket]
		isHeading := char == ';' && depth == 0 && len(group.items) == 0
		switch {
		case next.name != "" && isHeading:
			p.headings, next = strings.Fields(next.name), item{}
		case next.name != "" && (ends || char == ';' || (depth > 0 && strings.Contains(skipped, ","))):
			return p.errorAt(next.at, "%q is neither a number nor followed by one", next.name)
		case size == 0 && depth > 0:
			return p.errorAt(group.at, "this bracket is never closed")
		case ends:
			p.at += size
			return nil
		case char == ';':
			next.afterSemicolon = len(group.items) > 0
			p.at += size
		case char == '=' || char == ':':
			p.at += size
			p.take(gap())
			if wordToken().MatchString(p.source[p.at:]) { // what came before names the whole list
				next.name = ""
			}
		case wordToken().MatchString(p.source[p.at:]):
			next.name = strings.TrimSpace(next.name + " " + plainDigits.Replace(p.take(wordToken())))
		default:
			complete, err := p.complete(&next, depth)
			if err != nil {
				return err
			}
			if complete {
				group.items, next = append(group.items, next), item{}
			}
		}
	}
}

// complete reads an item's number or group. It reports false for a number that turns out to be a name, as in 1: (2, 3).
func (p *parser) complete(next *item, depth int) (bool, error) {
	char, size := utf8.DecodeRuneInString(p.source[p.at:])
	if closers[char] != 0 && depth < deepest {
		next.bracket = char
		p.at += size
		return true, p.fill(next, depth+1)
	}
	digits := p.take(numberToken())
	rest := p.source[p.at:]
	switch {
	case digits == "":
		return false, p.errorAt(p.at, "%q does not belong here", char)
	case depth == 0 && nameEnd().MatchString(rest):
		next.name = strings.TrimSpace(next.name + " " + digits)
		return false, nil
	case wordToken().MatchString(rest) || (rest != "." && numberToken().MatchString(rest)):
		return false, p.errorAt(p.at-len(digits), "this is not a number")
	case thousands().MatchString(rest):
		return false, p.errorAt(p.at-len(digits), "a comma separates numbers, so write this one without")
	}
	next.digits = plainSigns.Replace(digits)
	return true, nil
}

// valueOf reads a decimal or a fraction.
func (p *parser) valueOf(number item) (float64, error) {
	if number.isGroup() {
		return 0, p.errorAt(number.at, "a new point begins before the last is closed")
	}
	above, below, isFraction := strings.Cut(number.digits, "/")
	value, err := strconv.ParseFloat(above, 64)
	if divisor, _ := strconv.ParseFloat(below, 64); isFraction {
		value /= divisor
	}
	if err != nil || math.IsInf(value, 0) || math.IsNaN(value) {
		return 0, p.errorAt(number.at, "this is not a finite number")
	}
	return value, nil
}

// errorAt quotes the source from a place on.
func (p *parser) errorAt(at int, format string, values ...any) error {
	const quoted = 16
	excerpt := []rune(text.Printable(p.source[at:]))
	if len(excerpt) > quoted {
		excerpt = append(excerpt[:quoted], '…')
	}
	return fmt.Errorf("at character %d, %q: %s", utf8.RuneCountInString(p.source[:at])+1, string(excerpt), fmt.Sprintf(format, values...))
}
