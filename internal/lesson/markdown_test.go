package lesson

import (
	"strings"
	"testing"
)

func TestASlidesTextBecomesADocument(t *testing.T) {
	for written, want := range map[string]string{
		"$5 and $10, or $5-$10":              `\$5 and \$10, or \$5-\$10`,
		"pay $5/month or 10$":                `pay \$5/month or 10\$`,
		"$5 or 10$, ($5)/($x$)":              `\$5 or 10\$, (\$5)/($x$)`,
		"$2 + xy$, $2 x$ and $2$nd":          `$2 + x y$, $2 x$ and $2$nd`,
		"It costs $5, and $x_i$ more":        `It costs \$5, and $x_{i}$ more`,
		"iris$Species by iris$Petal":         `iris\$Species by iris\$Petal`,
		"CO$_2$ and $k$-means":               `CO${}_{2}$ and $k$-means`,
		"$ x $ and \\$y\\$ and `$z$`":        "\\$ x \\$ and \\$y\\$ and `$z$`",
		"$a*b$ and **$c*d$ too**":            `$a \ast b$ and $c \ast d$ **too**`,
		`$\foo{a_1}*b*\{$ and \(x\)`:         `\$\\foo{a\_1}\*b\*\\{\$ and \\(x\\)`,
		"So\n$$\na\n- b\n$$\nholds.":         "So \n\n$$a - b$$\n\n holds.",
		"<b>x</b> [a link](y) ![cat](c.png)": "\\<b\\>x\\</b\\> a link \n\n![cat](c.png)",
		"|a|\n|-|\n|1|2|":                    "    |a|\n    |-|\n    |1|2|",
		"> Always\n> scale.":                 "Always scale.",

		"[*a*](https://x.org/a_b#c) [b](javascript:alert(1))": "[*a*](<https://x.org/a_b#c>) b",
		"[me](<mailto:a@x.org?subject=a $b$>)":                "[me](<mailto:a@x.org?subject=a%20$b$>)",

		"3. c\n4. *d*":             "3. c\n4. *d*",
		"| a | b |\n| 1 | 2 |":     "    | a | b |\n    | 1 | 2 |",
		"x | n\n--|--\n$|a|$ | 12": "| x               |   n |\n| --------------- | --: |\n| $\\vert a \\vert$ |  12 |",
	} {
		if got := strings.TrimSuffix(readProse(strings.Split(written, "\n")).Markdown(), "\n"); got != want {
			t.Errorf("%q:\n got %q\nwant %q", written, got, want)
		}
	}
}

func TestOnlyTheBarsOutsideFormulasPartChoices(t *testing.T) {
	for list, want := range map[string]string{
		`*$\|x-\mu\|^2$ | $|x-\mu|$ | $\max_j x_j$`: `$\|x-\mu\|^2$; $|x-\mu|$; $\max_j x_j$`,
		`$P(A | B)$|*$|-3|$|$$|x|$$`:                `$P(A | B)$; $|-3|$; $$|x|$$`,
		"$5 | *$10 | $20":                           "$5; $10; $20",
		"*5$|10$":                                   "5$; 10$",
		"*$5|10$|none":                              "$5; 10$; none",
		"*$5 a month | 10$ | none":                  "$5 a month; 10$; none",
		"*$ low | $$ mid | $$$ high":                "$ low; $$ mid; $$$ high",
		"*$|$$|$$$":                                 "$; $$; $$$",
		"$x|$y|*$z":                                 "$x; $y; $z",
		"a\t|\t*b":                                  "a; b",
	} {
		var q Question
		if err := q.readChoices(list); err != nil || strings.Join(q.Choices, "; ") != want {
			t.Errorf("%s: got %q, %v, want %s", list, q.Choices, err, want)
		}
	}
}

func TestALinkKeepsItsAddressInEveryFormat(t *testing.T) {
	d := readProse([]string{`[notes](https://x.org/a_b?c="&d) [bad](data:text/html,x)`})
	for got, want := range map[string]string{
		d.Text(80): "notes (https://x.org/a_b?c=%22&d) bad",
		d.LaTeX():  `\%22\&d) bad`,
		d.Markup(): `<a href="https://x.org/a_b?c=%22&amp;d" class="link">notes</a>`,
	} {
		if !strings.Contains(got, want) || strings.Contains(got, "data:") {
			t.Errorf("got %q, want %q in it", got, want)
		}
	}
}
