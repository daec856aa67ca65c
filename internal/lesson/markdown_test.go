package lesson

import (
	"strings"
	"testing"
)

func TestASlidesTextBecomesADocument(t *testing.T) {
	for written, want := range map[string]string{
		"$5 and $10, or $5-$10":              `\$5 and \$10, or \$5-\$10`,
		"It costs $5, and $x_i$ more":        `It costs \$5, and $x_{i}$ more`,
		"iris$Species by iris$Petal":         `iris\$Species by iris\$Petal`,
		"CO$_2$ and $k$-means":               `CO${}_{2}$ and $k$-means`,
		"$ x $ and \\$y\\$ and `$z$`":        "\\$ x \\$ and \\$y\\$ and `$z$`",
		"$a*b$ and **$c*d$ too**":            `$a \ast b$ and $c \ast d$ **too**`,
		`$\foo{a_1}*b*\{$ and \(x\)`:         `\$\\foo{a\_1}\*b\*\\{\$ and \\(x\\)`,
		"So\n$$\na\n- b\n$$\nholds.":         "So \n\n$$a - b$$\n\n holds.",
		"<b>x</b> [a link](y) ![cat](c.png)": "\\<b\\>x\\</b\\> a link \n\n![cat](c.png)",
		"|a|\n|-|\n|1|2|":                    "    |a|\n    |-|\n    |1|2|",
		"3. c\n4. *d*":                       "3. c\n4. *d*",
		"| a | b |\n| 1 | 2 |":               "    | a | b |\n    | 1 | 2 |",
		"x | n\n--|--\n$|a|$ | 12":           "| x               |   n |\n| --------------- | --: |\n| $\\vert a \\vert$ |  12 |",
	} {
		if got := strings.TrimSuffix(readProse(strings.Split(written, "\n")).Markdown(), "\n"); got != want {
			t.Errorf("%q:\n got %q\nwant %q", written, got, want)
		}
	}
}
