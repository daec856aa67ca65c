package datasets

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/decode"
	"github.com/kstep/kstep/datasets/internal/record"
	"github.com/kstep/kstep/internal/text"
)

// Options settle what would otherwise be detected. The zero value detects everything.
type Options struct {
	Header    Header
	Delimiter Delimiter
	Decimal   Decimal
	Encoding  Encoding
	Sheet     string // a workbook's sheet or a zip archive's file, by name or by position from 1; or the JSON key that holds the rows
	Skip      int    // pass over so many lines of the text or the sheet; lines keep their numbers
	Sample    int    // keep only so many rows, drawn uniformly; 0 keeps all
	Seed      int32  // of the sample
	ID        string // the column that names the rows, by name or position; "" detects it, and "none" does without
	FitAll    bool   // takes every number for a measurement, and none for an ID, a true group or a total

	// Distances makes Read take text or a workbook as a table of distances: whole or either triangle, with or without
	// the diagonal, a header and row names. It ignores Sample. See [Table.Distances].
	Distances bool
	// NA lists the values that mean missing, as a line of CSV, in place of the usual ones and of the codes that would be
	// guessed. An empty cell always does, so `""` leaves only those.
	NA string
	// Transpose makes a row of each column, after the table is found and before anything else. The header becomes the
	// column "name", and a first column of words or IDs becomes the header.
	Transpose bool
	// KeepTotals reads as rows the lines that would be skipped as totals or other statistics of the rest.
	KeepTotals bool
	// AllKeys finds the columns of JSON in all of its rows, which are held in memory, and not just in the first 4 MiB.
	// It is the remedy for [ErrLateKey].
	AllKeys bool
	// FallbackDecimal reads cells such as 1,234 where nothing in the file settles them.
	// It is for more data of a kind that was fitted: see Matrix.Decimal.
	FallbackDecimal Decimal
	// Cache, if not nil, spares later readings of the same workbook its unpacking and parsing, at the cost of holding
	// the sheet's text in memory. The reader that they are given is then not read.
	Cache *Cache
}

// Cache belongs to one file. Its zero value is empty.
type Cache = record.Cache

// Header says whether the table starts with a line of names.
type Header = record.Header

// The values of Header.
const (
	HeaderAuto Header = record.HeaderAuto // ""
	HeaderYes  Header = record.HeaderYes  // "yes"
	HeaderNo   Header = record.HeaderNo   // "no"
)

// Headers lists the choices besides detection.
func Headers() []Header { return []Header{HeaderYes, HeaderNo} }

// ParseHeader accepts yes, true, no, false, auto and the like.
func ParseHeader(typed string) (Header, error) {
	switch fold(typed) {
	case "", "auto", "detect":
		return HeaderAuto, nil
	case "yes", "y", "true", "t", "on", "1":
		return HeaderYes, nil
	case "no", "n", "false", "f", "off", "none", "0":
		return HeaderNo, nil
	}
	return "", unknownChoice("header", typed, Headers())
}

// Delimiter is what separates the cells of a line: one of the constants, or
// another ASCII punctuation mark standing for itself.
type Delimiter string

// The named values of Delimiter. DelimiterSpace is any run of spaces and tabs.
const (
	DelimiterAuto      Delimiter = ""
	DelimiterComma     Delimiter = "comma"
	DelimiterSemicolon Delimiter = "semicolon"
	DelimiterTab       Delimiter = "tab"
	DelimiterPipe      Delimiter = "pipe"
	DelimiterSpace     Delimiter = "space"
)

// Delimiters lists the named choices besides detection.
func Delimiters() []Delimiter {
	return []Delimiter{DelimiterComma, DelimiterSemicolon, DelimiterTab, DelimiterPipe, DelimiterSpace}
}

// ParseDelimiter accepts a delimiter's name, the character itself, or \t.
func ParseDelimiter(typed string) (Delimiter, error) {
	switch typed {
	case "\t":
		return DelimiterTab, nil
	case " ":
		return DelimiterSpace, nil
	}
	name := fold(typed)
	switch name {
	case "", "auto", "detect":
		return DelimiterAuto, nil
	case ",", "comma", "commas", "csv":
		return DelimiterComma, nil
	case ";", "semicolon", "semicolons":
		return DelimiterSemicolon, nil
	case `\t`, "t", "tab", "tabs", "tsv":
		return DelimiterTab, nil
	case "|", "pipe", "pipes", "bar":
		return DelimiterPipe, nil
	case "space", "spaces", "whitespace", `\s`, `\s+`:
		return DelimiterSpace, nil
	}
	if len(name) == 1 && strings.ContainsAny(name, `!$&*/:=@\^_~`) {
		return Delimiter(name), nil
	}
	return "", unknownChoice("delimiter", typed, Delimiters())
}

// Decimal is the mark before a number's fraction. The other mark may group thousands.
type Decimal string

// The values of Decimal.
const (
	DecimalAuto  Decimal = ""
	DecimalPoint Decimal = "point"
	DecimalComma Decimal = "comma"
)

// Decimals lists the choices besides detection.
func Decimals() []Decimal { return []Decimal{DecimalPoint, DecimalComma} }

// ParseDecimal accepts a mark's name or the mark itself.
func ParseDecimal(typed string) (Decimal, error) {
	switch fold(typed) {
	case "", "auto", "detect":
		return DecimalAuto, nil
	case ".", "point", "dot", "period":
		return DecimalPoint, nil
	case ",", "comma":
		return DecimalComma, nil
	}
	return "", unknownChoice("decimal mark", typed, Decimals())
}

// Encoding names the character encoding of a text file, as browsers or IANA do. The zero value is UTF-8.
// A byte-order mark overrides it.
type Encoding string

// Encodings lists some usual encodings besides UTF-8.
func Encodings() []Encoding {
	return []Encoding{"windows-1252", "windows-1251", "shift_jis", "gbk", "utf-16le"}
}

// ParseEncoding accepts an encoding's name, or an alias such as utf8, latin1 or cp1252.
func ParseEncoding(typed string) (Encoding, error) {
	name := fold(typed)
	if name == "" || name == "auto" || name == "detect" {
		return "", nil
	}
	if known, standard := decode.Encoding(name); known != nil {
		return Encoding(standard), nil
	}
	return "", fmt.Errorf("unknown encoding %s: give a usual name, such as utf-8, windows-1252, shift_jis or gbk",
		text.Quote(typed))
}

var (
	marks      = map[Decimal]cell.Mark{DecimalPoint: cell.PointMark, DecimalComma: cell.CommaMark}
	separators = map[Delimiter]byte{
		DelimiterAuto: record.AnySeparator, DelimiterSpace: record.Spaces,
		DelimiterComma: ',', DelimiterSemicolon: ';', DelimiterTab: '\t', DelimiterPipe: '|',
	}
)

// checked returns the options as the formats take them, or the first that is wrong.
func (o Options) checked() (record.Options, error) {
	header, headerErr := ParseHeader(string(o.Header))
	delimiter, delimiterErr := ParseDelimiter(string(o.Delimiter))
	decimal, decimalErr := ParseDecimal(string(o.Decimal))
	encoding, encodingErr := ParseEncoding(string(o.Encoding))
	fallback, fallbackErr := ParseDecimal(string(o.FallbackDecimal))
	na, naErr := cell.NewList(o.NA)
	err := cmp.Or(naErr, headerErr, delimiterErr, decimalErr, encodingErr, fallbackErr)
	if err == nil && min(o.Sample, o.Skip) < 0 {
		err = errors.New("--sample and --skip cannot be negative")
	}
	separator, named := separators[delimiter]
	if !named {
		separator = delimiter[0]
	}
	return record.Options{
		Header: header, Separator: separator, Decimal: marks[decimal], Fallback: marks[fallback],
		NA: na, Encoding: string(encoding), Sheet: o.Sheet, Skip: o.Skip, AllKeys: o.AllKeys,
		KeepsTotals: o.KeepTotals || o.FitAll, Transpose: o.Transpose, Cache: o.Cache,
	}, err
}

func fold(typed string) string { return strings.ToLower(text.Clean(typed)) }

func unknownChoice[T ~string](what, typed string, choices []T) error {
	names := text.Each(choices, func(choice T) string { return string(choice) })
	return fmt.Errorf("unknown %s %s: the choices are %s", what, text.Quote(typed), text.ListUpTo(names, mostChoicesListed))
}
