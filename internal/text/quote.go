package text

import (
	"fmt"
	"regexp"
	"runtime"
	"strings"
	"unicode/utf8"
)

var plainWord = regexp.MustCompile(`^[A-Za-z0-9_+,./:@-][A-Za-z0-9_+,./:@=-]*$`)

// ShellQuote makes s one word of a command: for cmd on Windows, and elsewhere for a POSIX shell.
func ShellQuote(s string) string {
	if runtime.GOOS == "windows" {
		return cmdQuote(s)
	}
	return posixQuote(s)
}

func posixQuote(s string) string {
	if plainWord.MatchString(s) {
		return s
	}
	if utf8.ValidString(s) && !strings.ContainsFunc(s, isControl) {
		return "'" + strings.ReplaceAll(s, "'", `'\''`) + "'"
	}
	// Only $'…' can spell a control character without printing it.
	var quoted strings.Builder
	for _, b := range []byte(s) {
		if b < ' ' || b > '~' || b == '\'' || b == '\\' {
			fmt.Fprintf(&quoted, `\%03o`, b)
		} else {
			quoted.WriteByte(b)
		}
	}
	return "$'" + quoted.String() + "'"
}

// cmdQuote quotes for two readers in turn: cmd, and the program's own splitting of its command line.
// cmd has no spelling for a control character, which no Windows file name holds either.
func cmdQuote(s string) string {
	if s == "" {
		return `""`
	}
	if plainWord.MatchString(strings.ReplaceAll(s, `\`, "/")) {
		return s
	}
	return cmdPiece.ReplaceAllStringFunc(Printable(s), func(piece string) string {
		// Inside quotes, cmd would still expand %NAME% and a caret escapes nothing, so these two stand outside.
		switch piece {
		case `%`:
			return `^%`
		case `"`:
			return `\^"`
		}
		// Backslashes are doubled only before a quote.
		backslashes := piece[len(strings.TrimRight(piece, `\`)):]
		return `"` + piece + backslashes + `"`
	})
}

var cmdPiece = regexp.MustCompile(`[%"]|[^%"]+`)
