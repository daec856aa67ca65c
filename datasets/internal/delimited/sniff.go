package delimited

import (
	"bytes"
	"regexp"

	"github.com/kstep/kstep/datasets/internal/layout"
	"github.com/kstep/kstep/datasets/internal/record"
)

// oneColumn never occurs within a line.
const oneColumn = separated('\n')

// Separators that stand for more than their character.
const (
	Detect byte = 0
	Spaces byte = ' '
)

var sepLine = regexp.MustCompile(`(?i)^"?sep=([,;|:\t ^~])"?[,;\t]*\r?\n`)

// Open reads text with the given separator. With decimalComma, lines such as 1,5 are one number.
func Open(text *record.Chunker, separator byte, decimalComma bool) (*record.Source, error) {
	head, err := text.Head()
	if err != nil {
		return nil, err
	}
	if declared := sepLine.FindSubmatch(head.Data[:min(len(head.Data), 1024)]); declared != nil {
		if separator == Detect {
			separator = declared[1][0]
		}
		text.Skip(len(declared[0]))
		if head, err = text.Head(); err != nil {
			return nil, err
		}
	}
	source := &record.Source{Chunker: text}
	switch separator {
	case Detect:
		if source.Syntax, err = sniff(head, decimalComma); err != nil {
			return nil, err
		}
		source.Notes = describe(source.Syntax)
	case Spaces:
		source.Syntax = bestAligned(head).syntax
	default:
		source.Syntax = separated(separator)
	}
	source.Spacing = spacingOf(source.Syntax)
	if s, ok := source.Syntax.(separated); ok {
		source.Separator = byte(s)
	}
	return source, nil
}

func spacingOf(syntax record.Syntax) record.Spacing {
	if _, ok := syntax.(aligned); ok {
		return record.Aligned
	}
	if syntax == separated('\t') {
		return record.Tabbed
	}
	return record.Delimited
}

func describe(syntax record.Syntax) []string {
	name := map[record.Syntax]string{
		separated(';'): "semicolons", separated('|'): "pipes", aligned(1): "spaces", aligned(2): "tabs and runs of spaces",
	}[syntax]
	if name == "" {
		return nil
	}
	return []string{"Split the lines at " + name + " (--delimiter changes this)."}
}

// A trial is one way to split the head of the file.
type trial struct {
	syntax record.Syntax
	layout.Evidence
	score float64 // 0 if it does not split the lines
	err   error
}

// try scores a syntax by how regular a table it gives, how well a header
// fits on that, and how many of the cells come out as numbers.
func try(syntax record.Syntax, head record.Chunk) trial {
	rows, err := record.FirstRows(syntax, head, layout.HeadRows)
	t := trial{syntax: syntax, Evidence: layout.Weigh(rows, spacingOf(syntax)), err: err}
	if t.Width < 2 && syntax != oneColumn {
		return t
	}
	t.score = t.Regular * (0.25 + max(t.Numbers-t.Fragments, -0.2))
	switch t.Header {
	case layout.ShortHeader:
		t.score *= 0.8
	case layout.MisfitHeader:
		t.score *= 0.5
	default:
	}
	return t
}

func bestAligned(head record.Chunk) trial {
	single, double := try(aligned(1), head), try(aligned(2), head)
	if double.score > single.score {
		return double
	}
	return single
}

func sniff(head record.Chunk, decimalComma bool) (record.Syntax, error) {
	best := trial{syntax: oneColumn}
	var failure error
	// Of equal scores the first wins: a comma is the likeliest to be within a cell.
	for _, s := range []separated{'\t', ';', '|', ','} {
		if bytes.IndexByte(head.Data, byte(s)) < 0 {
			continue
		}
		t := try(s, head)
		if t.score > best.score {
			best = t
		}
		if t.err != nil {
			failure = t.err
		}
	}
	if bytes.ContainsAny(head.Data, " \t") {
		// Spaces are so common in text that they have to do clearly better.
		t := bestAligned(head)
		if t.score *= 0.7; t.score > best.score {
			best = t
		}
	}
	if best.Header != layout.ExactHeader && (best.Header != layout.NoHeader || best.Regular < 0.85 || decimalComma) {
		// What looked like separators may be within the numbers of one column: 1,5 or 1 200.
		t := try(oneColumn, head)
		if t.Numbers > 0.5 && (0.85*t.score > best.score || decimalComma && best.syntax == separated(',')) {
			return oneColumn, nil
		}
	}
	if best.Numbers == 0 && best.syntax == oneColumn && failure != nil {
		return nil, failure
	}
	return best.syntax, nil
}
