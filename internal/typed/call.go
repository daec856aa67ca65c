package typed

import (
	"strings"

	"github.com/kstep/kstep/internal/text"
)

// Call is a call of one of scikit-learn's functions that make data, as in X, y = make_moons(200, random_state=0).
type Call struct {
	Function  string
	Arguments []Argument
}

// Argument has a Name if it was given by keyword.
type Argument struct {
	Name string
	Literal
}

// Literal is a Python number, a list or tuple of literals, or a Word.
type Literal struct {
	Word   string // True, False or None
	Number float64
	List   []Literal // not nil for a list, even an empty one
}

// IsNumber reports whether the literal is neither a word nor a list.
func (l Literal) IsNumber() bool { return l.Word == "" && l.List == nil }

// String spells the literal in Python.
func (l Literal) String() string {
	switch {
	case l.Word != "":
		return l.Word
	case l.List != nil:
		return "[" + strings.Join(text.Each(l.List, Literal.String), ", ") + "]"
	}
	return text.Exact(l.Number)
}

var (
	callHead     = text.Pattern(`^\s*(?:[\w\s,()]+=\s*)?(?:\w+\.)*(make_\w+)\s*\(`)
	callTail     = text.Pattern(`^\s*(?:\[0\])?[\s;]*$`)
	remark       = text.Pattern(`#.*`)
	keyword      = text.Pattern(`^\s*[A-Za-z_]\w*\s*=`)
	pythonWord   = text.Pattern(`^(?:True|False|None)\b`)
	pythonNumber = text.Pattern(`^[-+]?(?:\d[\d_]*\.?\d*|\.\d+)(?:[eE][-+]?\d+)?`)
	listOpener   = text.Pattern(`^(?:\[|(?:(?:np|numpy)\.array\s*)?\()`)
	spaces       = text.Pattern(`^\s*`)
)

// IsCall reports whether s is meant as a Call, well formed or not.
func IsCall(s string) bool { return callHead().MatchString(s) }

// ParseCall reads a call whose arguments are literals. An error quotes the place.
func ParseCall(s string) (call Call, err error) {
	p := &parser{source: OneLine(s)}
	head := callHead().FindStringSubmatch(p.source)
	if head == nil {
		return call, p.errorAt(0, "this is not a call")
	}
	call.Function, p.at = head[1], len(head[0])
	_, err = p.eachUntil(")", func() (err error) {
		argument := Argument{Name: strings.Trim(p.take(keyword()), " =")}
		argument.Literal, err = p.literal(0)
		call.Arguments = append(call.Arguments, argument)
		return err
	})
	if err == nil && !callTail().MatchString(p.source[p.at:]) {
		err = p.errorAt(p.at, "nothing may follow the call")
	}
	return call, err
}

// skip moves past any spaces, and then past a sign if that comes next.
func (p *parser) skip(sign string) bool {
	p.take(spaces())
	found := strings.HasPrefix(p.source[p.at:], sign)
	if found {
		p.at += len(sign)
	}
	return found
}

// eachUntil reads what stands between commas, up to a closing bracket, and reports whether there was any comma.
func (p *parser) eachUntil(closer string, read func() error) (comma bool, err error) {
	for opened := p.at - 1; !p.skip(closer); {
		if p.at == len(p.source) {
			return comma, p.errorAt(opened, "this bracket is never closed")
		}
		if err := read(); err != nil {
			return comma, err
		}
		if p.skip(",") {
			comma = true
		} else if p.at < len(p.source) && !strings.HasPrefix(p.source[p.at:], closer) {
			return comma, p.errorAt(p.at, "a comma or %s belongs here, since nothing is worked out", closer)
		}
	}
	return comma, nil
}

func (p *parser) literal(depth int) (l Literal, err error) {
	p.take(spaces())
	at := p.at
	if l.Word = p.take(pythonWord()); l.Word != "" {
		return l, nil
	}
	if digits := p.take(pythonNumber()); digits != "" {
		l.Number, err = p.valueOf(item{digits: strings.ReplaceAll(digits, "_", ""), at: at})
		return l, err
	}
	opener := p.take(listOpener())
	if opener == "" || depth == deepest {
		return l, p.errorAt(at, "write the value itself here: a number, a list, True, False or None")
	}
	l.List = []Literal{}
	comma, err := p.eachUntil(string(closers[rune(opener[len(opener)-1])]), func() error {
		element, err := p.literal(depth + 1)
		l.List = append(l.List, element)
		return err
	})
	if opener != "[" && len(l.List) == 1 && !comma { // as in (5) or np.array([1, 2]), which add no level
		return l.List[0], err
	}
	return l, err
}
