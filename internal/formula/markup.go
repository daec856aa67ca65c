package formula

import (
	"html"
	"strings"

	"github.com/kstep/kstep/internal/text"
)

// LaTeX writes the formula for LaTeX's math mode, with the packages amsmath and amssymb.
func (f *Formula) LaTeX() string { return f.row.latex() }

func (r row) latex() string { return strings.Join(text.Each(r, node.latex), " ") }

func (r row) braced() string { return "{" + r.latex() + "}" }

func (n node) latex() string {
	written := n.tex
	switch n.kind {
	case group, accent:
		written = pick(n.tex == "", n.body.braced(), "{"+n.tex+n.body.braced()+"}")
	case fraction:
		written = `\frac` + n.body.braced() + n.other.braced()
	case root:
		written = `\sqrt` + pick(len(n.other) > 0, "["+n.other.braced()+"]", "") + n.body.braced()
	default:
	}
	return written + pick(len(n.sub) > 0, "_"+n.sub.braced(), "") + pick(len(n.sup) > 0, "^"+n.sup.braced(), "")
}

// MathML writes the formula as an element of a web page: within a line, or displayed on a line of its own.
func (f *Formula) MathML(displayed bool) string {
	return element("math"+pick(displayed, ` display="block"`, ""), f.row.mathML(false))
}

// mathML sets letters upright, in place of italic, if that is asked for.
func (r row) mathML(upright bool) string {
	var parts string
	for _, n := range r {
		parts += n.mathML(upright)
	}
	return element("mrow", parts)
}

func (n node) mathML(upright bool) string {
	base, sub, sup := n.baseInMathML(upright), n.sub.mathML(upright), n.sup.mathML(upright)
	switch hasLimits := n.kind == large; {
	case len(n.sub) > 0 && len(n.sup) > 0:
		return element(pick(hasLimits, "munderover", "msubsup"), base+sub+sup)
	case len(n.sub) > 0:
		return element(pick(hasLimits, "munder", "msub"), base+sub)
	case len(n.sup) > 0:
		return element(pick(hasLimits, "mover", "msup"), base+sup)
	}
	return base
}

func (n node) baseInMathML(upright bool) string {
	glyph := strings.ReplaceAll(html.EscapeString(n.glyph), " ", "&nbsp;")
	body, other := n.body.mathML(upright || n.tex == `\mathrm` || n.tex == `\mathbf`), n.other.mathML(upright)
	switch n.kind {
	case letter:
		return element("mi"+pick(upright, ` mathvariant="normal"`, ""), glyph)
	case number:
		return element("mn", glyph)
	case words, space:
		return element("mtext", glyph)
	case large, function:
		return element(`mo movablelimits="true" lspace="0.17em" rspace="0.17em"`, glyph)
	case sign, opening, closing:
		return element(`mo stretchy="false" lspace="0" rspace="0"`, glyph)
	case group:
		return pick(fonts[n.tex] == "", body, element(`mstyle style="`+fonts[n.tex]+`"`, body))
	case fraction:
		return element("mfrac", body+other)
	case root:
		return pick(len(n.other) > 0, element("mroot", body+other), element("msqrt", body))
	case accent:
		if accents[n.tex].alone == "" { // in some fonts a bar that is a character touches the letter, and is lost
			return element(`mrow style="border-top: .06em solid; padding-top: .12em"`, body)
		}
		return element(`mover accent="true"`, body+element("mo", accents[n.tex].alone))
	default:
		return element("mo", glyph)
	}
}

// element encloses markup in a tag, which may have attributes after its name.
func element(tag, markup string) string {
	name, _, _ := strings.Cut(tag, " ")
	return "<" + tag + ">" + markup + "</" + name + ">"
}
