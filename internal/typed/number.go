package typed

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/text"
)

// Number is a value, and how finely it was written.
type Number struct {
	Value float64
	Unit  float64 // of its last decimal, or 0 if it is exact
}

const decimal = `(\d+(?:[.,]\d+)?|\.\d+)`

var (
	plainSymbols = strings.NewReplacer("−", "-", "sqrt", "√", "root", "√", "\u00a0", " ", "÷", "/",
		"½", " 1/2", "⅓", " 1/3", "⅔", " 2/3", "¼", " 1/4", "¾", " 3/4")
	lead      = text.Pattern(`^(?:[xyk]\s*)?[=≈~]\s*`)
	plain     = text.Pattern(`^` + decimal + `$`)
	fraction  = text.Pattern(`^(?:(\d+)\s+)?(\d+(?:\.\d+)?)\s*/\s*(\d+)$`)
	root      = text.Pattern(`^(?:(\d+)\s*[*×]?\s*)?√\s*(?:\((.+)\)|` + decimal + `)(?:\s*/\s*(\d+))?$`)
	bracketed = text.Pattern(`^[(\[{](.*)[)\]}]$`)
)

// Unbracketed takes off a pair of brackets around the whole text.
func Unbracketed(s string) string { return bracketed().ReplaceAllString(s, "$1") }

// ReadNumber reads a decimal, a fraction, a mixed number or a root.
func ReadNumber(typed string) (n Number, ok bool) {
	// No more than three decimals are held against anyone.
	const finest = 3
	typed = strings.TrimSpace(plainSymbols.Replace(strings.ToLower(typed)))
	typed = Unbracketed(lead().ReplaceAllString(typed, ""))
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
		n, ok = ReadNumber(parts[2] + parts[3])
		n.Value = value(cmp.Or(parts[1], "1")) * math.Sqrt(n.Value) / value(cmp.Or(parts[4], "1"))
	}
	if negative {
		n.Value = -n.Value
	}
	return n, ok && num.Finite(n.Value)
}
