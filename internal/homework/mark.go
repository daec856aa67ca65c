package homework

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/exercise"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/worked"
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
	Column  string
	Outcome Outcome
	Reason  string           // "" if there is nothing to tell
	Mistake exercise.Mistake // of a wrong answer
	answer  exercise.Answer
}

const misnumbered exercise.Mistake = "centroids numbered otherwise than their clusters"

// marker goes through one student's answers in order.
type marker struct {
	Sheet
	// own has the answers so far. Where one is missing, it has what the student's earlier answers lead to.
	own     exercise.Answers
	inDoubt map[exercise.ID]bool
	// numbering has the cluster that each of the student's numbers stood for, as last used. isFixed says that the
	// student wrote those numbers out.
	numbering  []int
	isFixed    bool
	hasSlipped bool
}

// mark marks a cell for each of the sheet's questions.
func (s Sheet) mark(cells []string) (marks []Mark) {
	m := marker{Sheet: s, own: exercise.Answers{}, inDoubt: map[exercise.ID]bool{}}
	for at := 0; at < len(cells); at = len(marks) {
		if q := s.Questions[at]; q.Form == exercise.AsPosition {
			marks = append(marks, m.centers(s.Questions[at:at+s.K], cells[at:])...)
		} else {
			marks = append(marks, m.keep(q, m.judge(q, cells[at])))
		}
	}
	return marks
}

// centers marks the cells of a step's centres, in the student's own numbering of the clusters.
func (m *marker) centers(questions []exercise.Question, cells []string) (marks []Mark) {
	clusters := match(m.numbering, func(cell, cluster int) int {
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

// match pairs each of a student's numbers with a cluster, the best scores first. Among equals, it keeps to usual.
func match(usual []int, score func(number, cluster int) int) []int {
	type pair struct{ number, cluster, score int }
	var pairs []pair
	for number := range usual {
		for cluster := range usual {
			p := pair{number, cluster, 2 * score(number, cluster)}
			if usual[number] == cluster {
				p.score++
			}
			pairs = append(pairs, p)
		}
	}
	slices.SortStableFunc(pairs, func(a, b pair) int { return b.score - a.score })
	clusters := slices.Repeat([]int{engine.NoCluster}, len(usual))
	for _, p := range pairs {
		if clusters[p.number] == engine.NoCluster && !slices.Contains(clusters, p.cluster) {
			clusters[p.number] = p.cluster
		}
	}
	return clusters
}

// keep records an answer for the questions that follow from it.
func (m *marker) keep(q exercise.Question, mark Mark) Mark {
	wanted := m.Followed(q, m.own).Wanted(mark.answer)
	isMissing := mark.Outcome == Blank || mark.Outcome == Unreadable
	m.inDoubt[q.ID] = mark.Outcome == Unreadable || isMissing && m.restsOnDoubt(q)
	if isMissing {
		mark.answer = wanted
	}
	if q.Form == exercise.AsLabels && q.Size > 0 {
		mark.answer.Labels, m.isFixed = m.renumber(mark.answer.Labels, wanted.Labels), mark.answer.Numbered
	}
	m.own[q.ID], m.hasSlipped = mark.answer, m.hasSlipped || mark.Outcome == Wrong
	return mark
}

// renumber gives a student's clusters the numbers of the wanted ones with which they share the most points.
func (m *marker) renumber(given, wanted []int32) (labels []int32) {
	m.numbering = match(worked.UpTo(m.K), func(number, cluster int) (shared int) {
		for row := range given {
			if int(given[row]) == number && int(wanted[row]) == cluster {
				shared++
			}
		}
		return shared
	})
	for _, number := range given {
		labels = append(labels, int32(m.numbering[number]))
	}
	return labels
}

func (m *marker) restsOnDoubt(q exercise.Question) bool {
	return slices.ContainsFunc(q.Uses, func(id exercise.ID) bool { return m.inDoubt[id] })
}

func (m *marker) judge(q exercise.Question, typed string) Mark {
	mark, quoted := Mark{Column: q.Column}, text.Quote(typed)
	if typed == "" || typed == "-" && q.Form != exercise.AsSet {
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
	mark.answer = verdict.Answer
	answer := "The key has " + q.Write(q.Right)
	if own := q.Write(m.Followed(q, m.own).Right); m.hasSlipped && own != "" && own != q.Write(q.Right) {
		answer += ", and your earlier answers lead to " + own
	}
	switch {
	case err != nil && beforeDating(typed) != nil:
		mark.Outcome, mark.Reason = Unreadable, fmt.Sprintf("%s has been turned into a date. %s.", quoted, answer)
	case err != nil:
		mark.Outcome, mark.Reason = Unreadable, fmt.Sprintf("%s cannot be read: %v. %s.", quoted, err, answer)
	case verdict.Right:
	case verdict.Follows:
		mark.Outcome = Follows
	case m.restsOnDoubt(q):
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
