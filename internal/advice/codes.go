package advice

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// mostCodes is how many different numbers a column of codes may hold.
const mostCodes = 30

// Values alone do not tell codes from counts and ratings, so the name must end in a category, and not count one.
var (
	categoryWords = strings.Fields(`branch brand cat category cd channel city code color colour country county department dept district division
		ethnicity gender genre industry job kind language location marital marriage method nationality occupation origin platform province race
		region religion season sector sex site source state status store team territory type variety vendor weekday zone`)
	countingWords = strings.Fields(`at count days distance hours in months n no num number of per since to total years`)

	wordPattern = text.Pattern(`\p{Lu}?\p{Ll}+|\p{Lu}+`)
)

func namesCategory(name string) bool {
	words := wordsOf(name)
	if len(words) > 2 && words[1] == "of" { // type of contract
		words = words[:1]
	}
	counts := slices.ContainsFunc(words, func(word string) bool { return slices.Contains(countingWords, word) })
	return len(words) > 0 && slices.Contains(categoryWords, words[len(words)-1]) && !counts
}

// holdsCodes reports whether a column has a few whole numbers, each many times. Just 0 and 1 are an indicator already.
func holdsCodes(sample sample, column int) bool {
	values := sample.distinct(column)
	if len(values) < 2 || len(values) > min(mostCodes, len(sample.rows)/5) || slices.Equal(values, []float64{0, 1}) {
		return false
	}
	return sample.everyValue(column, func(value float64) bool { return math.Abs(value-math.Round(value)) < 1e-9 })
}

func codes(problem *analysis.Problem, s settings.Settings, sample sample, trial *trial) []Note {
	var names []string
	var columns []int
	for j, c := range problem.Preparation.Columns {
		if !c.IsIndicator() && namesCategory(c.Name) && holdsCodes(sample, j) {
			names, columns = append(names, c.Name), append(columns, j)
		}
	}
	if names == nil || trial.harms(func(r *recipe) { r.Exclude = positions(columns...) }) {
		return nil
	}
	them := text.Plural(len(names), "it", "them")
	finding := fmt.Sprintf("%s %s like category codes, which are fitted as if they were amounts", columnsCalled(names), text.Plural(len(names), "looks", "look"))
	note := excluding(s, names)
	note.Kind, note.Fault = Codes, text.ShortList(names)+text.Plural(len(names), " looks", " look")+" like codes"
	if len(names) == len(problem.Preparation.Columns) {
		note.Action, note.Remedy = "encode", encoding(problem, s, names)
		note.Text = fmt.Sprintf("%s; %s fits %s as categories.", finding, flag(note.Remedy), them)
		note.Done = "each value of " + text.QuotedList(names) + " is a 0/1 column"
		return []Note{note}
	}
	note.Action = "drop codes"
	note.Text = fmt.Sprintf("%s; %s leaves %s out, and --encode fits %[3]s as categories.", finding, flag(note.Remedy), them)
	return []Note{note}
}

// encoding is the remedy that encodes some columns too. Those that are encoded now are named, since "all" stands alone.
func encoding(problem *analysis.Problem, s settings.Settings, names []string) []settings.Assignment {
	encoded, _ := problem.Table.Encoded(s.Select) // the problem was made with them
	now := text.Each(encoded, func(i int) string { return problem.Table.Columns[i].Name })
	return setting(settings.Encode, settings.FormatColumns(slices.Concat(now, names)))
}

// excluding begins a note whose remedy leaves out some columns.
func excluding(s settings.Settings, names []string) Note {
	remedy := setting(settings.Exclude, settings.FormatColumns(slices.Concat(s.Select.Exclude, names)))
	return Note{
		Action: "drop " + text.Count(len(names), "column"),
		Done:   text.QuotedList(names) + text.Plural(len(names), " is", " are") + " no longer fitted", Remedy: remedy,
	}
}
