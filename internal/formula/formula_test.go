package formula

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"
	"testing"
	"unicode"

	"pgregory.net/rapid"
)

func TestText(t *testing.T) {
	for _, c := range [][3]string{
		{`x_i^2 + y_{12}`, "xᵢ² + y₁₂", "x_i^2 + y_12"},
		{`\sum_{i=1}^n \|x_i - \mu_k\|^2`, "∑ᵢ₌₁ⁿ ‖xᵢ − μₖ‖²", "sum_(i=1)^n ||x_i - mu_k||^2"},
		{`\sum_{x \in C_j} x`, "∑_(x∈Cⱼ) x", "sum_(x in C_j) x"},
		{`\bar{x} = \frac{1}{n}\sum x_i`, "x̄ = (1/n) ∑ xᵢ", "bar(x) = (1/n) sum x_i"},
		{`\frac{B/(k-1)}{W/(n-k)}`, "(B/(k − 1))/(W/(n − k))", "(B/(k - 1))/(W/(n - k))"},
		{`\frac{b-a}{\max(a,b)}`, "(b − a)/(max(a, b))", "(b - a)/(max(a, b))"},
		{`\frac1{2a} - \frac12^2`, "1/(2a) − (1/2)²", "1/(2a) - (1/2)^2"},
		{`a/\frac{b}{c}`, "a/(b/c)", "a/(b/c)"},
		{`\sqrt{a^2+b^2} \le \sqrt2x`, "√(a² + b²) ≤ √2 x", "sqrt(a^2 + b^2) <= sqrt(2)x"},
		{`\sqrt[3]{x+1}`, "(x + 1)^(1/3)", "(x + 1)^(1/3)"},
		{`p\ln n - 2\ln L`, "p ln n − 2 ln L", "p ln n - 2 ln L"},
		{`2\pi\sigma^2 e^{-z/2}`, "2πσ²e^(−z/2)", "2 pi sigma^2 e^(-z/2)"},
		{`x_b y = -0.5`, "x_b y = −0.5", "x_b y = -0.5"},
		{`\text{SS}_\text{within} \text{ if } x' > 5\%`, "SS_within if x′ > 5%", "SS_within if x' > 5%"},
		{`\arg\min_j \left( \mathbf{x}^\top μ \right)`, "argminⱼ (xᵀμ)", "argmin_j (x^T mu)"},
		{`c := \operatorname*{arg\,min}_j d_j`, "c := argminⱼ dⱼ", "c := argmin_j d_j"},
		{`x^23`, "x²3", "x^2 3"},
	} {
		f := Parse(c[0])
		if f == nil {
			t.Errorf("%s is not understood", c[0])
		} else if got := [3]string{c[0], f.Text(Unicode), f.Text(ASCII)}; got != c {
			t.Errorf("got %q, want %q", got, c)
		}
	}
}

func TestDisplayStacksWhatFits(t *testing.T) {
	f := Parse(`m = \frac{1}{n} \sum_{i=1}^{n} x_i`)
	if got, want := strings.Join(f.Display(Unicode, 40), "\n"), "    1  n\nm = ─  ∑  xᵢ\n    n i=1"; got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	if got, want := strings.Join(f.Display(Unicode, 10), "\n"), "m = (1/n)\n∑ᵢ₌₁ⁿ xᵢ"; got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestWhatIsNotUnderstoodIsRefusedWhole(t *testing.T) {
	for _, tex := range []string{
		``, `\input{x}`, `\text{\input x}`, `\operatorname{\def}`, `\frac{a}`, `{a`, `a}`, `x^`, `x_a_b`, `x^a^b`, `a & b`,
		`a \\ b`, `\begin{matrix}`, `x^^41`, `\`, `\sqrt[3`, `\text x`, `#1`, strings.Repeat("{", 1e5),
	} {
		if f := Parse(tex); f != nil {
			t.Errorf("%.20s is read as %s", tex, f.LaTeX())
		}
	}
}

func TestMarkup(t *testing.T) {
	f := Parse(`\frac{|x_i|}{2} < \text{a_b & c}`)
	if got, want := f.LaTeX(), `\frac{\vert x_{i} \vert}{2} < \text{a\_b \& c}`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	want := `<math display="block"><mrow><mfrac><mrow><msub><mi>x</mi><mrow><mi>i</mi></mrow></msub></mrow>` +
		`<mrow><mn>2.5</mn></mrow></mfrac><mo>&lt;</mo><msqrt><mrow><mi>μ</mi></mrow></msqrt></mrow></math>`
	if got := Parse(`\frac{x_i}{2.5} < \sqrt\mu`).MathML(true); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestAnyFormulaIsWrittenInEveryFormat(t *testing.T) {
	tokens := strings.Fields(`x 1 . _ ^ { } {x} {a+b} ' ( ) [ ] - = < \mu \sum \frac \sqrt \bar \mathbf \| \, \left
		\text{a&b} \arg \min \le \infty \% \operatorname{tr} \cdot`)
	rapid.Check(t, func(t *rapid.T) {
		f := Parse(strings.Join(rapid.SliceOfN(rapid.SampledFrom(tokens), 1, 8).Draw(t, "tokens"), " "))
		if f == nil {
			return
		}
		inASCII := f.Text(ASCII) + strings.Join(f.Display(ASCII, 80), "")
		if strings.ContainsFunc(inASCII, func(r rune) bool { return r > unicode.MaxASCII }) {
			t.Fatalf("%q is not ASCII", inASCII)
		}
		if again := Parse(f.LaTeX()); again == nil {
			t.Fatalf("%s cannot be read back", f.LaTeX())
		}
		decoder := xml.NewDecoder(strings.NewReader(f.MathML(false)))
		decoder.Entity = xml.HTMLEntity
		var err error
		for err == nil {
			_, err = decoder.Token()
		}
		if !errors.Is(err, io.EOF) {
			t.Fatalf("%s: %v", f.MathML(false), err)
		}
	})
}
