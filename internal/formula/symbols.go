package formula

import (
	"strings"
	"sync"
)

// symbolsByKind lists what is understood, as COMMAND:GLYPH:ASCII. ASCII is the command's name if it is left out, and
// the glyph is that too. Of the entries with one glyph, the first is the one that a typed glyph stands for.
var symbolsByKind = map[kind]string{
	letter: `\alpha:α \beta:β \gamma:γ \delta:δ \varepsilon:ε:epsilon \epsilon:ε \zeta:ζ \eta:η \theta:θ
		\vartheta:ϑ:theta \iota:ι \kappa:κ \lambda:λ \mu:μ \nu:ν \xi:ξ \pi:π \rho:ρ \varsigma:ς:sigma \sigma:σ \tau:τ
		\upsilon:υ \varphi:φ:phi \phi:φ \chi:χ \psi:ψ \omega:ω \Gamma:Γ \Delta:Δ \Theta:Θ \Lambda:Λ \Xi:Ξ \Pi:Π \Sigma:Σ
		\Upsilon:Υ \Phi:Φ \Psi:Ψ \Omega:Ω \ell:ℓ:l \infty:∞:infinity \partial:∂ \nabla:∇ \emptyset:∅:{} \forall:∀
		\exists:∃ \top:⊤:T \dots:…:... \ldots:…:... \cdots:⋯:...`,
	sign: `/ \%:% \#:# \&:& \$:$ \_:_ . \vert:| \Vert:‖:|| \prime:′:'`,
	operator: `+ -:−:- \ast:* \times:×:* \cdot:·:* \div:÷:/ \pm:±:+/- \mp:∓:-/+ \cup:∪:union \cap:∩:intersect
		\setminus:∖:\ \circ:∘:o \wedge:∧:and \vee:∨:or`,
	relation: `= < > \le:≤:<= \leq:≤:<= \ge:≥:>= \geq:≥:>= \ne:≠:!= \neq:≠:!= \approx:≈:~= \sim:∼:~ \equiv:≡:==
		\propto:∝ \ll:≪:<< \gg:≫:>> \in:∈ \notin:∉ \subset:⊂ \subseteq:⊆ \mid:∣:| \to:→:-> \rightarrow:→:-> \gets:←:<-
		\leftarrow:←:<- \mapsto:↦:|-> \Rightarrow:⇒:=> \implies:⇒:=> \iff:⇔:<=>`,
	opening:     `( [ \{:{ \lvert:| \lVert:‖:|| \langle:⟨:< \lfloor:⌊:floor( \lceil:⌈:ceil(`,
	closing:     `) ] ! ? \}:} \rvert:| \rVert:‖:|| \rangle:⟩:> \rfloor:⌋:) \rceil:⌉:)`,
	punctuation: `, ;`,
	large:       `\sum:∑ \prod:∏ \bigcup:⋃:union \min \max \lim \sup \inf`,
	function:    `\int:∫:integral \log \ln \exp \det \dim \arg \sin \cos \tan \tanh \Pr`,
}

// spellings are other ways to write a symbol. The commands are preferred since a bar or a star is markup in Markdown.
var spellings = map[string]string{
	"|": `\vert`, `\|`: `\Vert`, "*": `\ast`, "%": `\%`, `\lt`: "<", `\gt`: ">", `\colon`: ":", "µ": `\mu`,
}

// symbols finds a symbol by its command, or by its glyph.
var symbols = sync.OnceValue(func() map[string]node {
	found := map[string]node{":": {kind: relation, tex: ":", glyph: ":", ascii: ":"}}
	for kind := letter; kind <= function; kind++ {
		for entry := range strings.FieldsSeq(symbolsByKind[kind]) {
			fields := strings.Split(entry, ":")
			name := strings.TrimPrefix(fields[0], `\`)
			symbol := node{kind: kind, tex: fields[0], glyph: name, ascii: name}
			if len(fields) > 1 {
				symbol.glyph = fields[1]
			}
			if len(fields) > 2 || len(symbol.glyph) == 1 {
				symbol.ascii = fields[len(fields)-1]
			}
			found[symbol.tex] = symbol
			if _, taken := found[symbol.glyph]; !taken {
				found[symbol.glyph] = symbol
			}
		}
	}
	return found
})

// Command returns the LaTeX that prints a character in a formula, or "" if it is not one of the known symbols.
func Command(glyph rune) string { return symbols()[string(glyph)].tex }

// accents has, for each accent, the character that combines with a letter, and any that MathML sets above it.
var accents = map[string]struct{ combining, alone string }{
	`\bar`: {"\u0304", ""}, `\overline`: {"\u0304", ""}, `\hat`: {"\u0302", "^"}, `\widehat`: {"\u0302", "^"},
	`\tilde`: {"\u0303", "~"}, `\vec`: {"\u20d7", "→"},
}

// fonts has the style in which a page sets each font.
var fonts = map[string]string{
	`\mathbf`: "font-weight: bold", `\boldsymbol`: "font-weight: bold", `\mathbb`: "font-weight: bold",
	`\mathcal`: "font-family: cursive", `\mathit`: "", `\mathsf`: "font-family: sans-serif", `\mathrm`: "",
}
