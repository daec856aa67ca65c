package lesson

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/kstep/kstep/internal/settings"
)

// commandsName is the name of the fenced blocks that hold commands.
const commandsName = "kstep"

// block is a fenced block of a lesson.
type block struct {
	fence, name string
	line        int // of the opening fence
	lines       []string
}

func (b *block) isClosedBy(line string) bool {
	return strings.HasPrefix(line, b.fence) && strings.Trim(line, b.fence[:1]) == ""
}

// looksMisnamed reports whether a block that would be shown as code was probably meant to hold commands.
func (b *block) looksMisnamed() bool {
	has := func(wanted string) bool {
		return slices.ContainsFunc(b.lines, func(line string) bool {
			word, rest := cutWord(line)
			return word == wanted && !strings.HasPrefix(rest, "=") && !strings.HasPrefix(rest, "<-")
		})
	}
	isCommand := func(line string) bool {
		_, err := settings.ParseLine(line)
		return err == nil
	}
	if editDistance(strings.ToLower(b.name), commandsName) <= 2 {
		return has(askWord) || slices.ContainsFunc(b.lines, isCommand)
	}
	return b.name != "text" && has(askWord) && has(answerWord)
}

func (b *block) misnamedError() error {
	const remedy = "name it kstep to apply its lines, or text to show them"
	if b.name == "" {
		return errors.New("this block has no name: " + remedy)
	}
	return fmt.Errorf("this block is named %q: %s", b.name, remedy)
}

// editDistance is the Levenshtein distance: the fewest bytes to insert, delete or replace to turn a into b.
func editDistance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0] = i + 1
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
