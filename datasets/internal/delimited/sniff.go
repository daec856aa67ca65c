package delimited

import (
	"bytes"
	"errors"
	"slices"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/layout"
	"github.com/kstep/kstep/datasets/internal/record"
	"github.com/kstep/kstep/datasets/internal/vectors"
	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/internal/text"
)

var oneColumn = separated{separator: '\n'} // which never occurs within a line

// separatorOf returns 0 for a syntax that has no single separator.
func separatorOf(syntax record.Syntax) byte {
	s, _ := syntax.(separated)
	return s.separator
}

func (t trial) splitsAtCommas() bool { return separatorOf(t.syntax) == ',' }

var sepLine = text.Pattern(`(?i)^"?sep=([,;|:\t ^~])"?[,;\t]*\r?\n`)

// Open reads text with the separator of the options, or that of a first line such as "sep=;", or the one that fits best.
func Open(text *record.Chunker, o record.Options) (*record.Source, error) {
	separator := o.Separator
	head, err := text.Head()
	if err != nil {
		return nil, err
	}
	if declared := sepLine().FindSubmatch(head.Data[:min(len(head.Data), 1024)]); declared != nil {
		if separator == record.AnySeparator {
			separator = declared[1][0]
		}
		text.Skip(len(declared[0]))
		if head, err = text.Head(); err != nil {
			return nil, err
		}
	}
	source := &record.Source{Chunker: text}
	switch {
	case separator == record.AnySeparator && isBoxed(head):
		source.Syntax = boxed{}
	case separator == record.AnySeparator && o.Ragged:
		source.Syntax = mostNumbers(head)
	case separator == record.AnySeparator:
		source.Syntax, source.Notes, err = sniff(vectors.Masked(head), o.Decimal == cell.CommaMark)
		if err != nil {
			return nil, err
		}
	case separator == record.Spaces && o.Ragged:
		source.Syntax = aligned(1)
	case separator == record.Spaces:
		source.Syntax = bestAligned(head).syntax
	default:
		source.Syntax = separated{separator: separator, backslash: usesBackslashes(head)}
	}
	source.Spacing = spacingOf(source.Syntax)
	source.Separator = separatorOf(source.Syntax)
	return source, nil
}

// OpenCSV reads text that is known to be standard CSV.
func OpenCSV(text *record.Chunker) *record.Source {
	return &record.Source{Chunker: text, Syntax: separated{separator: ',', unlimited: text.Unlimited}, Separator: ','}
}

func spacingOf(syntax record.Syntax) record.Spacing {
	switch syntax.(type) {
	case aligned, *fixed:
		return record.Aligned
	}
	if separatorOf(syntax) == '\t' {
		return record.Tabbed
	}
	return record.Delimited
}

func describe(syntax record.Syntax) note.List {
	if _, isFixed := syntax.(*fixed); isFixed {
		syntax = aligned(1)
	}
	name := map[byte]string{';': "semicolons", '|': "pipes"}[separatorOf(syntax)] +
		map[record.Syntax]string{aligned(1): "spaces", aligned(2): "tabs and runs of spaces"}[syntax]
	if name == "" {
		return nil
	}
	return note.List{note.New(note.Syntax, "Split the lines at %s (--delimiter changes this).", name)}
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
	t.score = t.Covered * t.Regular * (0.25 + max(t.Numbers-t.Fragments, -0.2))
	switch t.Header {
	case layout.ShortHeader:
		t.score *= 0.8
	case layout.MisfitHeader:
		t.score *= 0.5
	default:
	}
	return t
}

// bestAligned returns the best of splitting at any space, only at tabs and runs of spaces, and by place.
func bestAligned(head record.Chunk) trial {
	best := try(aligned(1), head)
	double := try(aligned(2), head)
	if double.score > best.score || best.RepeatsName && double.Header == layout.ExactHeader && double.score > 0 {
		best = double
	}
	if f := findFixed(head); f != nil {
		// Under a printed header, a space in a name makes up for the missing corner, so a wrong split looks perfect.
		byPlace := try(f, head)
		isAsGood := best.Width == byPlace.Width && best.Header == byPlace.Header && best.score >= byPlace.score
		isClean := byPlace.Fragments == 0 && byPlace.Numbers > 0
		if isClean && (f.printed || byPlace.Header == layout.ExactHeader && !isAsGood) {
			byPlace.score = max(byPlace.score, best.score)
			return byPlace
		}
	}
	return best
}

// sniff returns the syntax that fits best, and notes on the choice.
func sniff(head record.Chunk, decimalComma bool) (record.Syntax, note.List, error) {
	var trials []trial
	backslash := usesBackslashes(head)
	// Of equal scores the first wins: a comma is the likeliest to be within a cell.
	for _, separator := range []byte("\t;|,") {
		if bytes.IndexByte(head.Data, separator) >= 0 {
			trials = append(trials, try(separated{separator: separator, backslash: backslash}, head))
		}
	}
	if bytes.ContainsAny(head.Data, " \t") {
		// Spaces are so common in text that they have to do clearly better.
		t := bestAligned(head)
		if f, isFixed := t.syntax.(*fixed); isFixed && f.printed {
			return f, describe(f), nil
		}
		t.score *= 0.7
		trials = append(trials, t)
	}
	best := highest(trials)
	if best.splitsAtCommas() {
		if rival := highest(slices.DeleteFunc(slices.Clone(trials), func(t trial) bool { return !t.explainsCommas(best) })); rival.score > 0 {
			best = rival
		}
	}
	if best.score == 0 {
		if i := slices.IndexFunc(trials, func(t trial) bool { return t.err != nil }); i >= 0 {
			return nil, nil, trials[i].err
		}
	}
	if best.splitsAtCommas() && best.Header == layout.ExactHeader && best.Width == 2 && (decimalComma || best.PhraseAbove) {
		return underTwoNames(best, head, decimalComma)
	}
	if best.Header == layout.ExactHeader || best.score == 0 {
		return best.syntax, describe(best.syntax), nil
	}
	syntax, notes := orOneColumn(best, head, decimalComma)
	return syntax, notes, nil
}

func highest(trials []trial) trial {
	best := trial{syntax: oneColumn}
	for _, t := range trials {
		if t.score > best.score {
			best = t
		}
	}
	return best
}

// explainsCommas reports whether t gives a table in which every comma is within a number or a phrase.
func (t trial) explainsCommas(commas trial) bool {
	return !t.splitsAtCommas() && t.Covered*t.Regular >= 0.7 && t.Numbers > 0 && !t.LooseCommas &&
		(commas.Header != layout.ExactHeader || t.Header == layout.ExactHeader)
}

// halvesOfNumbers matches a line that nobody would write for two integers, such as -0,5 or 3,07.
var halvesOfNumbers = text.Pattern(`(?m)^(-0,\d+|-?\d+,0\d[\d.]*)\r?$`)

var commasSplit = note.Note{
	Kind: note.Syntax,
	Text: "Took the commas as delimiters; if each line is one number, use --decimal comma.",
}

// underTwoNames considers that a header such as "Weight, kg" is one name, above numbers such as 61,5.
func underTwoNames(commas trial, head record.Chunk, decimalComma bool) (record.Syntax, note.List, error) {
	switch {
	case bytes.Contains(head.Data, []byte(`",`)), bytes.Contains(head.Data, []byte(`,"`)), try(oneColumn, head).Numbers <= 0.5:
		return commas.syntax, nil, nil
	case !commas.PhraseAbove:
		return nil, nil, errors.New("with --decimal comma each line is one number, but the header has two names: give --delimiter comma for two columns, or --delimiter tab for one")
	case decimalComma, halvesOfNumbers().Match(head.Data):
		return oneColumn, nil, nil
	}
	return commas.syntax, note.List{commasSplit}, nil
}

// orOneColumn considers that what looked like separators are within the numbers of one column: 1,5 or 1 200.
func orOneColumn(best trial, head record.Chunk, decimalComma bool) (record.Syntax, note.List) {
	single := try(oneColumn, head)
	doubted := best.Header != layout.NoHeader || best.splitsAtCommas() && best.Regular < 0.85
	switch {
	case single.Numbers <= 0.5:
	case doubted && 0.85*single.score > best.score, best.splitsAtCommas() && (decimalComma || halvesOfNumbers().Match(head.Data)):
		return oneColumn, nil
	case best.splitsAtCommas():
		return best.syntax, note.List{commasSplit}
	}
	return best.syntax, describe(best.syntax)
}
