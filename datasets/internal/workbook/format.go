package workbook

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/internal/text"
)

// A format says what a stored number stands for.
type format uint8

const (
	plain format = iota
	date
	clock // a time of day or a duration
)

func (b *book) readFormats(part string) error {
	if b.parts[part] == nil {
		return nil
	}
	type numberFormat struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	}
	var styles struct {
		Custom []numberFormat `xml:"numFmts>numFmt"`
		Cells  []numberFormat `xml:"cellXfs>xf"`
	}
	if err := b.decode(part, &styles); err != nil {
		return err
	}
	custom := map[int]format{}
	for _, f := range styles.Custom {
		custom[f.ID] = formatOfCode(f.Code)
	}
	for _, style := range styles.Cells {
		f, found := custom[style.ID]
		if !found {
			f = builtinFormat(style.ID)
		}
		b.formats = append(b.formats, f)
	}
	return nil
}

// builtinFormat follows ECMA-376, part 1, 18.8.30, with the East Asian and Thai formats.
func builtinFormat(id int) format {
	within := func(first, last int) bool { return id >= first && id <= last }
	switch {
	case within(18, 21), within(32, 33), within(45, 47), within(75, 76), within(78, 80):
		return clock
	case within(14, 22), within(27, 36), within(50, 58), within(71, 81):
		return date
	}
	return plain
}

var (
	elapsedUnit = text.Pattern(`\[(h+|m+|s+)\]`)
	// literals are quoted and escaped text, padding, colours, conditions and locales.
	literals = text.Pattern(`"[^"]*"|[\\_*].|\[[^\]]*\]`)
	// The zeros of ss.000 are the only digits that a date's code has.
	secondsFraction = text.Pattern(`s[.,]0+`)
	// dateOnly matches a code that is only an era, its year or a weekday, or Excel's date codes in Thai.
	dateOnly = text.Pattern(`^[^a-z]*(g*e+|b{2,4}|a{3,4})[^a-z]*$|[วดป]`)
)

// formatOfCode goes by the first section of a format code (18.8.31).
func formatOfCode(code string) format {
	code = elapsedUnit().ReplaceAllString(strings.ToLower(code), "${1}h")
	code, _, _ = strings.Cut(literals().ReplaceAllString(code, ""), ";")
	code = secondsFraction().ReplaceAllString(code, "s")
	switch {
	case strings.ContainsAny(code, "0#?@"), strings.Contains(code, "general"), strings.Contains(code, "standard"):
		return plain
	case strings.ContainsAny(code, "hs") && !strings.ContainsAny(code, "yd"):
		return clock
	case strings.ContainsAny(code, "ymd"), dateOnly().MatchString(code):
		return date
	}
	return plain
}

// numberValue returns a stored number in its fewest digits, or the date or time that it stands for.
func (b *book) numberValue(text string, style int) value {
	number, form, ok := cell.Plain([]byte(text))
	if !ok || form.HasComma() {
		return value{text: text}
	}
	f := plain
	if style >= 0 && style < len(b.formats) {
		f = b.formats[style]
	}
	const longestDuration = 10_000 // days; more are a date that is shown as its time
	switch size := math.Abs(number); {
	case f == clock && size <= longestDuration:
		text = duration(number)
	case f != plain:
		text = b.isoDate(number)
	case len(text) <= 15 || !strings.ContainsAny(text, ".eE"):
	case size >= 1e-6 && size < 1e21:
		text = strconv.FormatFloat(number, 'f', -1, 64)
	default:
		text = strconv.FormatFloat(number, 'g', -1, 64)
	}
	return value{text: text, number: f == plain}
}

// duration writes days as hours, minutes and seconds.
func duration(days float64) string {
	sign, seconds := "", int(math.Round(days*24*60*60))
	if seconds < 0 {
		sign, seconds = "-", -seconds
	}
	return fmt.Sprintf("%s%02d:%02d:%02d", sign, seconds/3600, seconds/60%60, seconds%60)
}

func (b *book) isoDate(serial float64) string {
	const lastDay = 2_958_465 // of the year 9999
	when, err := excelize.ExcelDateToTime(min(serial, lastDay+1), b.from1904)
	switch {
	case err != nil || serial >= lastDay+1:
		return "#NUM!"
	case serial < 1:
		return when.Round(time.Second).Format(time.TimeOnly)
	case serial == math.Trunc(serial):
		return when.Format(time.DateOnly)
	}
	return when.Round(time.Second).Format(time.DateTime)
}
