package lesson

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
)

// The two lines of a kstep block that make a question. Format 1 refused both, so no older lesson holds them.
const (
	askWord    = "ask"
	answerWord = "answer"
)

// mostChoices lets each choice have one of the keys 1 to 9.
const mostChoices = 9

// Kind is what a question asks for.
type Kind int

// The kinds of question.
const (
	Number Kind = iota
	Choice
	Place
)

// Question is what a slide asks. The next slide shows its answer.
type Question struct {
	Text    string
	Kind    Kind
	Choices []string

	reading *reading // nil if the lesson states the answer
	answer  *Answer  // nil until it is known

	askLine, answerLine int
}

// AsksForK reports whether the answer is a number of clusters, which the k in force may give away. q may be nil.
func (q *Question) AsksForK() bool {
	return q != nil && q.reading != nil && slices.Contains([]string{"clusters", "best-k"}, q.reading.name)
}

// Answer is the right reply to a question. The question's Kind says which field is in use.
type Answer struct {
	Choice int
	Number float64
	Place  Position
	// None, unless nil, says why the question has no answer under its method. The other fields then mean nothing.
	None error
	// doubt, unless nil, says why the answer is no finding.
	doubt error
}

// Position is a place on the plot.
type Position struct {
	plot.Point
	OneAxis bool // the data has one column, so Y means nothing
}

func (p Position) String() string {
	if p.OneAxis {
		return text.Digits(p.X, 3)
	}
	return "(" + text.Digits(p.X, 3) + ", " + text.Digits(p.Y, 3) + ")"
}

// reading is an answer that is read from the run: a measure, or whether a measure is below or above a limit.
type reading struct {
	measure
	argument string
	relation string // "<", ">" or ""
	limit    float64
}

// cutWord splits a line after its first word, which it gives in lower case.
func cutWord(line string) (word, rest string) {
	line = strings.TrimSpace(line)
	end := strings.IndexAny(line+" ", " \t")
	return strings.ToLower(line[:end]), strings.TrimSpace(line[end:])
}

func (q *Question) readAsk(line int, value string) error {
	switch {
	case q.askLine > 0:
		return fmt.Errorf("this slide already asks, in line %d: put --- between two questions", q.askLine)
	case value == "":
		return errors.New("ask needs the question, as in: ask How many points will change cluster?")
	}
	q.Text, q.askLine = text.Printable(value), line
	return nil
}

func (q *Question) readAnswer(line int, value string) error {
	if q.answerLine > 0 {
		return fmt.Errorf("this slide already has an answer, in line %d: keep one of them", q.answerLine)
	}
	q.answerLine = line
	if strings.Contains(value, "|") {
		return q.readChoices(value)
	}
	if number, ok := parseNumber(value); ok {
		q.Kind, q.answer = Number, &Answer{Number: number}
		return nil
	}
	return q.readMeasure(value)
}

func (q *Question) readChoices(list string) error {
	var starred []int
	for i, choice := range splitChoices(text.Printable(list)) {
		choice, isRight := strings.CutPrefix(strings.TrimSpace(choice), "*")
		if isRight {
			starred = append(starred, i)
		}
		q.Choices = append(q.Choices, strings.TrimSpace(choice))
	}
	switch {
	case slices.Contains(q.Choices, ""):
		return errors.New("one of the choices is empty: write them as in yes | *no")
	case len(q.Choices) > mostChoices:
		return fmt.Errorf("there are %d choices: give at most %d", len(q.Choices), mostChoices)
	case len(starred) != 1:
		return errors.New("put a * before the right choice, and before no other, as in yes | *no")
	}
	q.Kind, q.answer = Choice, &Answer{Choice: starred[0]}
	return nil
}

func (q *Question) readMeasure(value string) error {
	var f reading
	if at := strings.IndexAny(value, "<>"); at >= 0 {
		limit, ok := parseNumber(value[at+1:])
		if !ok {
			return fmt.Errorf("%c needs a plain number after it, as in misassigned < 10", value[at])
		}
		value, f.relation, f.limit = value[:at], value[at:at+1], limit
	}
	name, argument := cutWord(value)
	found, err := findMeasure(name, argument)
	if err != nil {
		return err
	}
	f.measure, f.argument = found, strings.ToLower(argument)
	q.reading = &f
	switch {
	case f.place != nil && f.relation != "":
		return fmt.Errorf("%s is a place, which is neither below nor above a number: leave out the %s", name, f.relation)
	case f.place != nil:
		q.Kind = Place
	case f.relation != "":
		q.Kind, q.Choices = Choice, []string{"yes", "no"}
	}
	return nil
}

func parseNumber(typed string) (float64, bool) {
	number, err := strconv.ParseFloat(strings.TrimSpace(typed), 64)
	return number, err == nil && !math.IsNaN(number) && !math.IsInf(number, 0)
}
