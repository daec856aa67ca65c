package prose

import (
	"regexp"
	"sync"
)

// Pattern compiles a regular expression when it is first used, so that starting the program does not pay for it.
func Pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
