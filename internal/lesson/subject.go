package lesson

import (
	"math"
	"slices"
	"strings"

	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/text"
)

// Subject is what a slide speaks of, by which the numbers around it are shown or hidden. It is read from the slide's
// words, so that a lesson needs no commands for it. In doubt, a thing is shown.
type Subject struct {
	words   string // in lower case
	numbers []float64
}

var (
	english = text.Pattern(`\b(the|and|this|these|that|they|with|each|its?|are|how|what|which|from)\b`)
	// pointing matches words that send the reader to some part of the screen other than the plot.
	pointing = text.Pattern(`\b(tables?|numbers|charts?|curves?|graphs?|history|panels?|side ?bar|screen|sentence|` +
		`message|status|caption|note|(the|your) right|bottom|below\W*([^\d\W]|$)|under\w*|beneath|beside|` +
		`shown|shows|listed|see|look at|read|watch|notice|compare|pseudocode)\b|below\W*$`)
	ofClustersTable = text.Pattern(`\b(sizes?|columns?|coordinates?|weights?|how (big|large)|(bigg|larg|small)est)\b`)
	ofScores        = text.Pattern(`\b(sums? of squares|[wbt]ss|sse|inertia|objective|costs?|error|explain\w*|ss between)\b`)
	ofGaps          = text.Pattern(`\b(gaps|gap between)\b`)
	// preposition matches "between" where it does not name the between SS.
	preposition = text.Pattern(`between (the|two|them|\d+|\w+[^s\W]s)\b`)

	number = text.Pattern(`\b\d+(,\d{3})*(\.\d+)?`)
	// serial matches a number that only names something, in a slide or at the head of a table's row.
	serial = text.Pattern(`(?m)(\b(cluster|centroid|component|iteration|lesson|row|seed|k =)|^[^\w\s]) \d+\b`)
)

// Subject reads a slide: its title, text and question, and the question before it with its answer, if that is known.
func (l *Lesson) Subject(index int, answer *Answer) Subject {
	slide := l.Slides[index]
	parts := []string{slide.Title, withoutDisplays(slide.Text).Text(math.MaxInt)}
	if slide.Question != nil {
		parts = append(parts, slide.Question.Text)
	}
	if answer != nil {
		asked := l.Slides[index-1].Question
		parts = append(parts, asked.Text, answer.Format(asked))
	}
	words := strings.ToLower(strings.Join(parts, " "))
	return Subject{words, numbersIn(words)}
}

// withoutDisplays leaves out the displayed formulas, whose numbers are not those of a run.
func withoutDisplays(d doc.Document) doc.Document {
	return slices.DeleteFunc(slices.Clone(d), func(b doc.Block) bool { _, is := b.(doc.Display); return is })
}

func numbersIn(words string) (numbers []float64) {
	for _, written := range number().FindAllString(serial().ReplaceAllString(words, ""), -1) {
		value, _ := parseNumber(strings.ReplaceAll(written, ",", ""))
		numbers = append(numbers, value)
	}
	return numbers
}

// NeedsAll reports whether the slide may rely on anything on the screen: if it points at a part of it, has hardly any
// words, or is in another language than English, in which such pointing would pass unnoticed.
func (s Subject) NeedsAll() bool {
	return pointing().MatchString(s.words) || !english().MatchString(s.words)
}

// NeedsTable reports whether the slide speaks of a table of the clusters, or of a number that only the table shows.
func (s Subject) NeedsTable(table, elsewhere string) bool {
	return ofClustersTable().MatchString(s.words) || s.NeedsNumberOf(table, elsewhere)
}

// NeedsScore reports whether the slide speaks of a line such as "within SS 390", by its first word or by its number.
func (s Subject) NeedsScore(line string) bool {
	label, _, _ := strings.Cut(strings.ToLower(line), " ")
	isNamed := strings.Contains(preposition().ReplaceAllString(s.words, ""), label)
	return isNamed || ofScores().MatchString(s.words) || s.NeedsNumberOf(line, "")
}

// NeedsGaps reports whether the slide speaks of the gaps between clusters, which are not the gap statistic.
func (s Subject) NeedsGaps() bool { return ofGaps().MatchString(s.words) }

// NeedsNumberOf reports whether the slide speaks of a number that a text shows, and that is not shown elsewhere.
func (s Subject) NeedsNumberOf(shown, elsewhere string) bool {
	here, there := numbersIn(shown), numbersIn(elsewhere)
	return slices.ContainsFunc(s.numbers, func(n float64) bool { return isAmong(n, here) && !isAmong(n, there) })
}

// isAmong allows for a number that is rounded to three digits.
func isAmong(n float64, numbers []float64) bool {
	return slices.ContainsFunc(numbers, func(other float64) bool { return math.Abs(other-n) <= 0.005*n })
}
