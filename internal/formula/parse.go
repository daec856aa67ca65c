// Package formula reads the simple TeX of a formula into a tree, and writes the tree as terminal text, MathML or LaTeX.
// The LaTeX is built from the tree alone, so no text that is parsed here can run a command.
package formula

import (
	"slices"
	"strings"
	"unicode"

	"github.com/kstep/kstep/internal/text"
)

// Formula is a formula that has been understood in full.
type Formula struct{ row row }

// row is nodes side by side.
type row []node

type kind int

const (
	letter kind = iota
	sign        // takes no space around it, as / and | do
	operator
	relation
	opening
	closing
	punctuation
	large    // has its limits above and below it when it is displayed
	function // a name such as log
	number
	words
	space
	group // its tex is a font's command, or ""
	fraction
	root
	accent
)

// node is a symbol, or a construction with its parts. Either may have scripts.
type node struct {
	kind              kind
	tex, glyph, ascii string
	body, other       row // other is a fraction's denominator, or a root's degree
	sub, sup          row
}

// deepest limits the nesting, since each level can double the work of writing the text.
const deepest = 14

var (
	token     = text.Pattern(`(?s)\\[a-zA-Z]+|\\?.`)
	name      = text.Pattern(`^[a-zA-Z]+$`)
	plainText = text.Pattern(`^(?:[^\\{}$^~<>|*` + "`" + `]|\\[%&#_$])+$`)
	reserved  = text.Pattern(`\\?([%&#_$])`)
)

// parser reads tokens from the front. Once it has failed, what it returns means nothing.
type parser struct {
	tokens []string
	depth  int
	failed bool
}

// Parse reads what stands between a formula's dollar signs. It returns nil unless it understands all of it.
func Parse(tex string) *Formula {
	tex = strings.ReplaceAll(text.Printable(tex), `{arg\,m`, "{argm") // as argmin and argmax are often named
	p := parser{tokens: token().FindAllString(tex, -1)}
	if whole := p.rowUpTo(""); !p.failed && len(whole) > 0 {
		return &Formula{whole}
	}
	return nil
}

// peek returns the next token that is not a space, or "" at the end.
func (p *parser) peek() string {
	for ; len(p.tokens) > 0; p.tokens = p.tokens[1:] {
		if p.tokens[0] != " " {
			return p.tokens[0]
		}
	}
	return ""
}

func (p *parser) next() string {
	next := p.peek()
	p.tokens = p.tokens[min(1, len(p.tokens)):]
	return next
}

func (p *parser) rowUpTo(end string) (r row) {
	for !p.failed && p.peek() != end {
		switch p.peek() {
		case "_", "^", "'":
			if len(r) == 0 {
				r = row{{kind: group}}
			}
			p.addScript(&r[len(r)-1])
		case `\left`, `\right`, `\big`, `\Big`, `\bigl`, `\bigr`, `\Bigl`, `\Bigr`, `\bigg`, `\Bigg`:
			if p.next(); p.peek() == "." { // a full stop stands for no bracket
				p.next()
			}
		case `\limits`, `\nolimits`, `\displaystyle`, `\textstyle`, `\!`:
			p.next()
		default:
			r = r.with(p.atom())
		}
	}
	p.next()
	return r
}

// with appends a node, or joins it to the last if they are parts of one number, or are arg and min or max.
func (r row) with(n node) row {
	if len(r) == 0 || r[len(r)-1].hasScripts() {
		return append(r, n)
	}
	switch last := &r[len(r)-1]; {
	case last.kind == number && (n.kind == number || n.tex == "."):
		*last = plain(number, last.tex+n.tex)
	case last.tex == `\arg` && n.kind == large:
		*last = named(large, "arg"+n.ascii)
	default:
		return append(r, n)
	}
	return r
}

func (p *parser) addScript(to *node) {
	switch p.next() {
	case "'":
		to.sup = append(to.sup, symbols()[`\prime`])
	case "_":
		p.failed = p.failed || to.sub != nil
		to.sub = p.argument()
	default:
		p.failed = p.failed || to.sup != nil && !to.sup.isPrimes()
		to.sup = append(to.sup, p.argument()...)
	}
}

// argument reads one symbol, or what a pair of braces holds.
func (p *parser) argument() row {
	n := p.atom()
	if n.kind == group && n.tex == "" {
		return n.body
	}
	return row{n}
}

func (p *parser) atom() node {
	p.depth++
	defer func() { p.depth-- }()
	if p.failed = p.failed || p.depth > deepest; p.failed {
		return node{}
	}
	next := p.next()
	if usual, ok := spellings[next]; ok {
		next = usual
	}
	switch next {
	case "{":
		return node{kind: group, body: p.rowUpTo("}")}
	case `\frac`, `\dfrac`, `\tfrac`:
		return node{kind: fraction, body: p.argument(), other: p.argument()}
	case `\sqrt`:
		var degree row
		if p.peek() == "[" {
			p.next()
			degree = p.rowUpTo("]")
		}
		return node{kind: root, body: p.argument(), other: degree}
	case `\text`, `\textrm`, `\textit`, `\textbf`, `\mbox`:
		written := p.braced()
		n := plain(words, reserved().ReplaceAllString(written, "$1"))
		n.tex = `\text{` + reserved().ReplaceAllString(written, `\$1`) + "}"
		return n
	case `\operatorname`:
		if p.peek() == "*" {
			p.next()
			return p.operatorName(large)
		}
		return p.operatorName(function)
	case `\argmin`, `\argmax`:
		return named(large, next[1:])
	case `\,`, `\:`, `\;`, `\ `, "~", `\quad`, `\qquad`:
		return node{kind: space, tex: `\;`, glyph: " ", ascii: " "}
	}
	return p.symbol(next)
}

// symbol reads what a token begins that is found in a table, or is a letter or a digit.
func (p *parser) symbol(token string) node {
	_, isFont := fonts[token]
	_, isAccent := accents[token]
	symbol, isSymbol := symbols()[token]
	switch first := []rune(token + " ")[0]; {
	case isFont:
		return node{kind: group, tex: token, body: p.argument()}
	case isAccent:
		return node{kind: accent, tex: token, body: p.argument()}
	case isSymbol && strings.Trim(token, "#&$_{}") != "": // these are symbols only after a backslash
		return symbol
	case '0' <= first && first <= '9':
		return plain(number, token)
	case unicode.IsLetter(first) && first <= unicode.MaxASCII:
		return plain(letter, token)
	}
	p.failed = true
	return node{}
}

// braced reads plain text in braces, with its spaces.
func (p *parser) braced() string {
	opens := p.next() == "{"
	end := max(slices.Index(p.tokens, "}"), 0)
	written := strings.Join(p.tokens[:end], "")
	p.tokens = p.tokens[end:]
	p.next()
	p.failed = p.failed || !opens || !plainText().MatchString(written)
	return written
}

func (p *parser) operatorName(k kind) node {
	written := p.braced()
	p.failed = p.failed || !name().MatchString(written)
	return named(k, written)
}

func plain(k kind, written string) node {
	return node{kind: k, tex: written, glyph: written, ascii: written}
}

func named(k kind, name string) node {
	n := plain(k, name)
	n.tex = `\operatorname` + pick(k == large, "*", "") + "{" + name + "}"
	return n
}

func (n node) hasScripts() bool { return len(n.sub)+len(n.sup) > 0 }

func (r row) isPrimes() bool {
	return !slices.ContainsFunc(r, func(n node) bool { return n.tex != `\prime` })
}

func pick(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}
