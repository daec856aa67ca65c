package formula

import (
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/kstep/kstep/internal/text"
)

// Charset is the characters with which a terminal can write a formula.
type Charset int

// The character sets.
const (
	Unicode Charset = iota
	ASCII
)

// script is one of the two places for small characters, with those that Unicode has for it.
type script struct{ mark, plain, small string }

var (
	below = script{"_", "0123456789+−=(),aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎,ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ"}
	above = script{"^", "0123456789+−=()abcdehijklmnprstxyKNT⊤′*∘", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉʰⁱʲᵏˡᵐⁿᵖʳˢᵗˣʸᴷᴺᵀᵀ′*°"}

	// oneTerm matches what needs no brackets after a mark such as _ or √, or beside the / of a fraction.
	oneTerm = text.Pattern(`^(?:[\d.]+|\PM\pM*|\([^()]*\))$`)
	// openEnded matches an ending that a letter would seem to prolong.
	openEnded = text.Pattern(`[_^√][\pL\pM\d.]+$`)
)

// Text writes the formula on one line, with brackets wherever it would otherwise be misread.
func (f *Formula) Text(c Charset) string { return strings.TrimSpace(c.line(f.row, false)) }

// Display writes the formula on up to three lines, with its outermost fractions and limits stacked.
// If that is wider than width, it wraps the formula's Text instead.
func (f *Formula) Display(c Charset, width int) []string {
	lines := make([]string, 3)
	for i, n := range f.row {
		stack, gap := []string{"", c.node(n), ""}, c.isSpaced(f.row, i, false)
		switch {
		case n.kind == fraction && !n.hasScripts():
			stack = []string{c.line(n.body, false), "", c.line(n.other, false)}
			stack[1] = strings.Repeat(pick(c == ASCII, "-", "─"), widest(stack))
		case n.kind == large:
			stack = []string{c.line(n.sup, true), c.glyph(n), c.line(n.sub, true)}
		}
		gap = gap || i > 0 && n.kind == fraction
		room := widest(stack)
		for j, part := range stack {
			spare := room - ansi.StringWidth(part)
			lines[j] += pick(gap, " ", "") + strings.Repeat(" ", spare/2) + part + strings.Repeat(" ", spare-spare/2)
		}
	}
	if widest(lines) > width {
		return text.Wrap(f.Text(c), width)
	}
	lines = text.Each(lines, func(line string) string { return strings.TrimRight(line, " ") })
	return slices.DeleteFunc(lines, func(line string) bool { return line == "" })
}

func widest(lines []string) (width int) {
	for _, line := range lines {
		width = max(width, ansi.StringWidth(line))
	}
	return width
}

func (c Charset) glyph(n node) string { return pick(c == ASCII, n.ascii, n.glyph) }

// line writes a row. A tight one, such as a subscript, has no spaces around its signs.
func (c Charset) line(r row, tight bool) (written string) {
	for i, n := range r {
		part := c.node(n)
		if n.kind == fraction && !n.hasScripts() && (r.bindsAt(i-1, opening) || r.bindsAt(i+1, closing)) {
			part = "(" + part + ")"
		}
		written += pick(c.isSpaced(r, i, tight), " ", "") + part
	}
	return written
}

// bindsAt reports whether there is a node at i that would seem to be part of a fraction beside it.
func (r row) bindsAt(i int, bracket kind) bool {
	return i >= 0 && i < len(r) && !slices.Contains([]kind{relation, punctuation, bracket}, r[i].kind) &&
		r[i].tex != "+" && r[i].tex != "-"
}

// isSpaced reports whether a space belongs before the node at i.
func (c Charset) isSpaced(r row, i int, tight bool) bool {
	if i == 0 || r[i].kind == space || r[i-1].kind == space {
		return false
	}
	left, right := r[i-1], r[i]
	either := func(is func(node) bool) bool { return is(left) || is(right) }
	isName := func(n node) bool { return n.kind != number && len(c.glyph(n)) > 1 && name().MatchString(c.glyph(n)) }
	switch {
	case left.kind == opening || right.kind == closing || right.kind == punctuation || left.tex == ":" && right.tex == "=":
		return false
	case left.kind == operator && (i == 1 || slices.Contains([]kind{operator, relation, opening, punctuation}, r[i-2].kind)):
		return false // a sign, as in -1
	case either(func(n node) bool { return n.kind == operator || n.kind == relation }) || left.kind == punctuation:
		return !tight || either(func(n node) bool { return isName(n) && (n.kind == operator || n.kind == relation) })
	case left.kind == large || left.kind == function:
		return right.kind != opening || left.hasScripts()
	case right.kind == large || right.kind == function:
		return true
	case left.kind == sign || right.kind == sign || right.kind == opening || left.kind == closing && !left.hasScripts():
		return false
	case strings.HasSuffix(left.glyph, " ") || strings.HasPrefix(right.glyph, " "):
		return false
	}
	return either(isName) || left.kind == fraction || openEnded().MatchString(c.node(left)) ||
		c == ASCII && (right.kind == root || right.kind == accent)
}

func (c Charset) node(n node) string {
	written := c.glyph(n)
	switch n.kind {
	case group:
		written = c.line(n.body, false)
	case fraction:
		written = c.term(n.body) + "/" + c.term(n.other)
	case root:
		switch {
		case len(n.other) > 0:
			written = c.term(n.body) + "^(1/" + c.term(n.other) + ")"
		case c == ASCII:
			written = "sqrt(" + c.line(n.body, false) + ")"
		default:
			written = "√" + bracketed(c.line(n.body, false))
		}
	case accent:
		body := c.line(n.body, false)
		isLetter := c == Unicode && ansi.StringWidth(body) == 1
		written = pick(isLetter, body+accents[n.tex].combining, n.tex[1:]+"("+body+")")
	default:
	}
	if n.hasScripts() && (n.kind == fraction || n.kind == root && (c == Unicode || len(n.other) > 0)) {
		written = "(" + written + ")"
	}
	return written + c.script(below, n.sub) + c.script(above, n.sup)
}

// term writes a row as a single factor: in brackets, unless it is one symbol with its scripts.
func (c Charset) term(r row) string {
	if len(r) == 1 && !slices.Contains([]kind{fraction, group, root}, r[0].kind) {
		return c.node(r[0])
	}
	return bracketed(c.line(r, false))
}

func bracketed(written string) string {
	return pick(oneTerm().MatchString(written), written, "("+written+")")
}

// script writes a row in small characters if there is one for each, and otherwise after a _ or a ^.
func (c Charset) script(s script, r row) string {
	written := c.line(r, true)
	if r.isPrimes() {
		return written
	}
	plain, small := []rune(s.plain), []rune(s.small)
	if c == Unicode && strings.Trim(written, s.plain) == "" {
		return strings.Map(func(r rune) rune { return small[slices.Index(plain, r)] }, written)
	}
	if len(r) == 1 && name().MatchString(written) {
		return s.mark + written
	}
	return s.mark + pick(oneTerm().MatchString(written) && written[0] != '(', written, "("+written+")")
}
