package distances

import (
	"context"
	"encoding/csv"
	"regexp"
	"slices"
	"strings"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/delimited"
)

var (
	// ignored matches a comment, a prompt, a rule, a code fence, an empty row, and the size that pandas prints.
	ignored = regexp.MustCompile(`^\s*(#( |$)|>|[-=+|: ]*[-=]{3}[-=+|: ]*$|\[\d+ rows x \d+ columns\]|\x60{3}|[,;]*$)`)
	nested  = regexp.MustCompile(`^\s*(array\()?\[\s*\[`)
)

// split cuts text into lines of cells.
func split(ctx context.Context, text string, separator byte) ([]line, error) {
	texts := textLines(text)
	if separator == delimited.Detect || separator == delimited.Spaces {
		if printed := splitPrinted(texts); printed != nil {
			return parseAll(ctx, printed)
		}
	}
	if separator == delimited.Detect {
		separator = bestSeparator(texts)
	}
	lines := make([]func() []string, len(texts))
	for i, text := range texts {
		lines[i] = func() []string { return splitLine(text, separator, i == 0) }
	}
	return parseAll(ctx, lines)
}

func parseAll(ctx context.Context, texts []func() []string) (lines []line, err error) {
	for _, cells := range texts {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if l := newLine(cells); len(l.forms) > 0 {
			lines = append(lines, l)
		}
	}
	return lines, nil
}

// textLines returns the lines that count. Nested lists, as JSON and NumPy have them, get a line for each inner list.
func textLines(text string) (lines []string) {
	if nested.MatchString(text) && !strings.Contains(text, "[,1]") {
		text = strings.NewReplacer("array(", "", ")", "", "[", "", "]", "\n", "\n", " ", "\r", "", ",", " ").Replace(text)
	}
	for line := range strings.Lines(text) {
		if line = strings.TrimRight(line, "\r\n"); !ignored.MatchString(line) {
			lines = append(lines, line)
		}
	}
	return lines
}

// bestSeparator is the one that gives the most numbers. Of equals, a comma is the likeliest to be within a cell.
func bestSeparator(lines []string) byte {
	const linesTried = 20
	best, most := delimited.Spaces, 0
	for _, separator := range []byte("\t;|, ") {
		numbers, present := 0, false
		for _, text := range lines[:min(len(lines), linesTried)] {
			present = present || strings.IndexByte(strings.TrimSpace(text), separator) >= 0
			numbers += newLine(func() []string { return splitLine(text, separator, false) }).count(cell.Form.IsNumber)
		}
		if present && numbers > most {
			best, most = separator, numbers
		}
	}
	return best
}

func splitLine(text string, separator byte, first bool) []string {
	if bordered := strings.TrimSpace(text); separator == '|' && len(bordered) > 1 && bordered[0] == '|' && bordered[len(bordered)-1] == '|' {
		text = bordered[1 : len(bordered)-1]
	}
	if separator != delimited.Spaces {
		return splitAt(text, separator)
	}
	words := slices.DeleteFunc(splitAt(strings.ReplaceAll(text, "\t", " "), ' '), func(word string) bool { return word == "" })
	// Words in a row are one name, unless there are only words: those may be a header.
	name := slices.IndexFunc(words, func(word string) bool { return cell.FormOf([]byte(word)) != cell.Word })
	if name < 0 && !first {
		name = len(words)
	}
	if name > 1 {
		words = slices.Replace(words, 0, name, strings.Join(words[:name], " "))
	}
	return words
}

func splitAt(text string, separator byte) []string {
	if !strings.Contains(text, `"`) {
		return strings.Split(text, string(separator))
	}
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.LazyQuotes, reader.TrimLeadingSpace = rune(separator), true, separator != '\t'
	cells, _ := reader.Read() // with lazy quotes, any line is a record
	return cells
}
