package homework

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/kstep/kstep/internal/exercise"
	"github.com/kstep/kstep/internal/text"
)

// Outcome is what became of an answer.
type Outcome int

// The outcomes. The first two earn the mark, and the last two leave it to the teacher.
const (
	Right   Outcome = iota
	Follows         // from the student's own earlier answers
	Wrong
	Blank
	Unreadable
	InDoubt // not right, but it rests on an unreadable answer
)

func (o Outcome) earns() bool  { return o <= Follows }
func (o Outcome) isOpen() bool { return o >= Unreadable }

// Mark is the outcome of one cell.
type Mark struct {
	Column   string
	Outcome  Outcome
	Reason   string           // "" if there is nothing to tell
	Mistake  exercise.Mistake // of a wrong answer
	answer   exercise.Answer
	hasCause bool // a known mistake gives the answer
}

const (
	misnumbered exercise.Mistake = "centroids numbered otherwise than their clusters"
	baseless    exercise.Mistake = "going on from a wild answer, or a skipped step"
)

var (
	noAnswer = text.Pattern(`^(?i:\?*|idk|dunno|(?:i )?(?:do not|don['’]?t) know|no (?:idea|clue|answer)|` +
		`not sure|unsure|skip(?:ped)?|pass|blank)[.!?]*$`)
	unchanged = text.Pattern(`^(?i:(?:the )?same(?: as (?:before|above|previous|last time))?|as (?:before|above)|` +
		`no changes?|unchanged|ditto)\.?$`)
)

// marker goes through one student's answers in order.
type marker struct {
	Sheet
	// own has the answers so far. Where one is missing, it has what the student's earlier answers lead to.
	own     exercise.Answers
	inDoubt map[exercise.ID]bool
	// astray holds the answers that are wild or skip the work, and all that go on from them. No mark follows from those.
	astray map[exercise.ID]bool
	// numbering has the cluster that each of the student's numbers stood for, as last used. isFixed says that the
	// student wrote those numbers out.
	numbering  []int
	isFixed    bool
	hasSlipped bool
}

// mark marks a cell for each of the sheet's questions.
func (s Sheet) mark(cells []string) (marks []Mark) {
	m := marker{Sheet: s, own: exercise.Answers{}, inDoubt: map[exercise.ID]bool{}, astray: map[exercise.ID]bool{}}
	cells = s.spellOut(cells)
	for at := 0; at < len(cells); at = len(marks) {
		if q := s.Questions[at]; q.Form == exercise.AsPosition {
			marks = append(marks, m.centers(s.Questions[at:at+s.K], cells[at:])...)
		} else {
			marks = append(marks, m.keep(q, m.judge(q, cells[at])))
		}
	}
	return marks
}

// spellOut replaces "same" and the like by the cell that the step before has for those clusters, or that centre.
func (s Sheet) spellOut(cells []string) []string {
	cells, before := slices.Clone(cells), map[exercise.ID]string{}
	for i, q := range s.Questions {
		if q.Form == exercise.AsLabels || q.Form == exercise.AsPosition {
			q.Step = 0
			if unchanged().MatchString(cells[i]) && !noAnswer().MatchString(before[q.ID]) {
				cells[i] = before[q.ID]
			}
			before[q.ID] = cells[i]
		}
	}
	return cells
}

// rightCells counts the cells that hold the key's answer, with a step's centres in any order.
func (s Sheet) rightCells(cells []string) (right int) {
	for i, cell := range s.spellOut(cells) {
		asked := s.Questions[i]
		if slices.ContainsFunc(s.Questions, func(q exercise.Question) bool {
			if q.Topic != asked.Topic || q.Step != asked.Step {
				return false
			}
			verdict, _ := s.Judge(q, cell, nil) // what cannot be read is not right
			return verdict.Right
		}) {
			right++
		}
	}
	return right
}

// centers marks the cells of a step's centres, in the student's own numbering of the clusters.
func (m *marker) centers(questions []exercise.Question, cells []string) (marks []Mark) {
	clusters := exercise.Match(m.numbering, func(cell, cluster int) int {
		if m.judge(questions[cluster], cells[cell]).Outcome.earns() {
			return 1
		}
		return 0
	})
	for cell, cluster := range clusters {
		mark := m.judge(questions[cluster], cells[cell])
		if m.isFixed && cluster != m.numbering[cell] && mark.Outcome.earns() {
			mark.Outcome, mark.Mistake, m.isFixed = Wrong, misnumbered, false // one slip costs one mark
			mark.Reason = "That is the centroid of a cluster to which you gave another number."
		}
		mark.Column = questions[cell].Column
		marks = append(marks, m.keep(questions[cluster], mark))
	}
	m.numbering = clusters
	return marks
}

// keep records an answer for the questions that follow from it.
func (m *marker) keep(q exercise.Question, mark Mark) Mark {
	followed := q
	followed.Key = m.Followed(q, m.own)
	wanted := followed.Wanted(mark.answer)
	isMissing := mark.Outcome == Blank || mark.Outcome == Unreadable
	m.inDoubt[q.ID] = mark.Outcome == Unreadable || isMissing && restsOn(q, m.inDoubt)
	if isMissing {
		mark.answer = wanted
	}
	m.astray[q.ID] = mark.Outcome != Right && restsOn(q, m.astray)
	if mark.Outcome == Wrong && mark.Mistake != misnumbered && !m.astray[q.ID] {
		isWild := !mark.hasCause && !m.IsNear(q, mark.answer) && !m.IsNear(followed, mark.answer)
		m.astray[q.ID] = isWild || followed.IsIdle(mark.answer)
	}
	if q.Form == exercise.AsLabels && q.Size > 0 {
		mark.answer.Labels, m.isFixed = m.renumber(mark.answer.Labels, wanted.Labels), mark.answer.Numbered
	}
	m.own[q.ID], m.hasSlipped = mark.answer, m.hasSlipped || mark.Outcome == Wrong
	return mark
}

// renumber gives a student's clusters the numbers of the wanted ones with which they share the most points.
func (m *marker) renumber(given, wanted []int32) (labels []int32) {
	m.numbering = exercise.MatchLabels(given, wanted, m.K)
	for _, number := range given {
		labels = append(labels, int32(m.numbering[number]))
	}
	return labels
}

func restsOn(q exercise.Question, answers map[exercise.ID]bool) bool {
	return slices.ContainsFunc(q.Uses, func(id exercise.ID) bool { return answers[id] })
}

func (m *marker) judge(q exercise.Question, typed string) Mark {
	mark, quoted := Mark{Column: q.Column}, text.Quote(typed)
	if noAnswer().MatchString(typed) || q.Form != exercise.AsSet && (typed == "-" || strings.EqualFold(typed, "n/a")) {
		return Mark{Column: q.Column, Outcome: Blank, Reason: "Left blank."}
	}
	if q.Form == exercise.AsNumber {
		for _, number := range beforeDating(typed) {
			if mark := m.judge(q, number); mark.Outcome.earns() {
				mark.Reason = fmt.Sprintf("The date %s was read as %s.", quoted, number)
				return mark
			}
		}
		if strings.Trim(typed, "0123456789") == "" {
			typed += ".00" // a spreadsheet drops these zeros
		}
	}
	verdict, err := m.Judge(q, typed, m.own)
	mark.answer, mark.hasCause = verdict.Answer, verdict.Slips != nil
	answer, isAstray := "The key has "+q.Write(q.Right), restsOn(q, m.astray)
	if own := q.Write(m.Followed(q, m.own).Right); m.hasSlipped && !isAstray && own != "" && own != q.Write(q.Right) {
		answer += ", and your earlier answers lead to " + own
	}
	switch {
	case err != nil && beforeDating(typed) != nil:
		mark.Outcome, mark.Reason = Unreadable, fmt.Sprintf("%s has been turned into a date. %s.", quoted, answer)
	case err != nil:
		mark.Outcome, mark.Reason = Unreadable, fmt.Sprintf("%s cannot be read: %v. %s.", quoted, err, answer)
	case verdict.Right:
	case isAstray:
		mark.Outcome, mark.Mistake = Wrong, baseless
		mark.Reason = fmt.Sprintf("%s is wrong. %s. No mark follows from an earlier answer that is far from right, "+
			"or that skips the work.", quoted, answer)
	case verdict.Follows:
		mark.Outcome = Follows
	case restsOn(q, m.inDoubt):
		mark.Outcome = InDoubt
		mark.Reason = fmt.Sprintf("%s may follow from an answer that cannot be read. %s.", quoted, answer)
	default:
		mark.Outcome, mark.Mistake = Wrong, cmp.Or(verdict.Mistake(), "other slips in "+exercise.Mistake(q.Topic))
		mark.Reason = strings.TrimSpace(fmt.Sprintf("%s is wrong. %s. %s", quoted, answer, verdict.Cause()))
	}
	return mark
}

// beforeDating returns what may have been typed in a cell that a spreadsheet made a date of, or nil if it is no date.
func beforeDating(cell string) (numbers []string) {
	for _, layout := range []string{time.DateOnly, "2-Jan", "Jan-06", "2. Jan", "2.1.2006", "2/1/2006", "1/2/2006"} {
		if date, err := time.Parse(layout, cell); err == nil {
			day, month, year := date.Day(), int(date.Month()), date.Year()%100
			if day == 1 { // a number too large for a day becomes the year
				numbers = append(numbers, fmt.Sprintf("%d/%d", year, month), fmt.Sprintf("%d.%02d", month, year))
			}
			return append(numbers, fmt.Sprintf("%d/%d", day, month), fmt.Sprintf("%d/%d", month, day),
				fmt.Sprintf("%d.%02d", day, month), fmt.Sprintf("%d.%d", day, month))
		}
	}
	return nil
}
