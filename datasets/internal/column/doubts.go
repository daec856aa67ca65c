package column

import (
	"math"
	"slices"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/internal/text"
)

// sizes are what a column's values say where the forms of its cells leave a doubt.
type sizes struct {
	rows            int     // that were measured
	integer, dotted float64 // the largest like 950, and like 1.234
	endsInZero      bool    // one is like 1.200, and whoever writes 950 for 950.000 would write 1.2
	bare, signed    float64 // the largest without a sign, and with one
	decimals        bool    // a cell with a comma is not two rising options, as 1,3 is
	pairs           int     // cells that are, other than halves such as 2,5
}

var percent, euro, dollarOrPound = signBit("1%"), signBit("1€"), signBit("$1") | signBit("£1")

func signBit(amount string) uint32 {
	_, _, sign := cell.Parse([]byte(amount))
	return 1 << sign
}

// measure adds a batch's values to a column's sizes, if it is one of the few that need them.
func (c *counts) measure(b *Batch, column int) {
	const enoughRows = 20_000 // to show whether the points mark thousands
	s := &c.sizes
	partlyPercent, mayList := c.signs == percent && c.signed < c.numbers(), c.of[cell.Comma] > 0 && !s.decimals
	if !partlyPercent && !mayList && (c.of[cell.EitherPoint] == 0 || !c.likeThousands() || s.rows > enoughRows) {
		return
	}
	s.rows += b.Rows()
	for at := column; at < len(b.forms); at += len(b.spec.Names) {
		v := b.values[at]
		switch form := b.forms[at]; {
		case !form.IsNumber():
			continue
		case form == cell.ShortInteger:
			s.integer = max(s.integer, math.Abs(v))
		case form == cell.EitherPoint:
			s.dotted, s.endsInZero = max(s.dotted, math.Abs(v)), s.endsInZero || int(math.Round(v*1000))%10 == 0
		case form != cell.Comma:
		case v < 1 || v != math.Round(v*10)/10 || int(math.Round(v*10))%10 <= int(v):
			s.decimals = true
		case math.Mod(v, 0.5) != 0:
			s.pairs++
		}
		if _, found := slices.BinarySearchFunc(b.signs, at, func(s signed, at int) int { return int(s.at) - at }); found {
			s.signed = max(s.signed, math.Abs(v))
		} else {
			s.bare = max(s.bare, math.Abs(v))
		}
	}
}

// likeThousands reports whether a column has integers such as 950, and nothing such as 1500 or 0.5 to show that the
// mark in 1,200 or 1.200 is a decimal one.
func (c *counts) likeThousands() bool {
	return c.of[cell.ShortInteger] > 0 && c.of[cell.LongInteger]+c.of[cell.Point]+c.of[cell.Comma] == 0
}

// pointsLikeThousands reports whether the sizes, too, suggest that 1.200 is twelve hundred.
func (c *counts) pointsLikeThousands() bool {
	return c.likeThousands() && c.sizes.integer >= 20 && (c.sizes.endsInZero || c.sizes.integer > 3*c.sizes.dotted)
}

var optionList = text.Pattern(`^"\d\d?([,;|] ?\d\d?)+"$`)

// listsOptions reports whether a column holds the answers to a question that allows several, as in 1,2,4.
func (c *counts) listsOptions() bool {
	return c.of[cell.Word] > 0 && c.numbers() == c.of[cell.ShortInteger]+c.of[cell.Comma] &&
		(!c.sizes.decimals || c.of[cell.Word] > 1) && optionList().MatchString(c.first[cell.Word].text)
}

// mayListOptions reports whether all of a column's commas, which are several, could as well stand between two options.
func (p *Profile) mayListOptions(c *counts) bool {
	return p.spec.Separator == ',' && c.sizes.pairs > 2 && !c.sizes.decimals && c.of[cell.ShortInteger] > 0
}

// unlike returns an error if the numbers of a column are not all in one unit.
func (c *counts) unlike(name string) error {
	const remedy = "write them all alike, or leave the column out with %s"
	switch signs, s := c.signNames(), c.sizes; {
	case len(signs) > 1:
		return note.Errorf("column %s mixes currencies or units (%s), whose numbers cannot be compared: "+remedy,
			text.Quote(name), text.List(signs), note.Flag("exclude"))
	case c.signs == percent && s.bare > 0 && (s.bare <= 1 || s.bare < 2 && s.signed >= 20*s.bare):
		return note.Errorf("column %s has percentages beside bare numbers such as %v, which may or may not be fractions: "+remedy,
			text.Quote(name), s.bare, note.Flag("exclude"))
	}
	return nil
}

func (c *counts) signNames() (names []string) {
	for sign := range cell.Sign(32) {
		if c.signs&(1<<sign) != 0 && !slices.Contains(names, sign.String()) {
			names = append(names, sign.String())
		}
	}
	return names
}
