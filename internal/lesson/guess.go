package lesson

import (
	"fmt"
	"math"
	"strings"

	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// Guess is a reply to a question. The question's Kind says which field is in use. The zero value is no reply.
type Guess struct {
	Choice *int
	Number string // as typed
	Place  *Position
}

// Made reports whether there is a reply.
func (g *Guess) Made() bool {
	return g.Choice != nil || g.Place != nil || strings.ContainsAny(g.Number, "0123456789")
}

// IsRight reports whether the guess is the answer. A number is right if the answer rounds to it at as many decimals as
// were typed, and it is within 10%, so that 1 does not pass for 0.6. A guess at a place is never called right.
func (g *Guess) IsRight(q *Question, answer Answer) bool {
	if answer.None != nil {
		return false
	}
	if q.Kind == Choice {
		return g.Choice != nil && *g.Choice == answer.Choice
	}
	typed := strings.ReplaceAll(g.Number, ",", "")
	number, ok := parseNumber(typed)
	_, decimals, _ := strings.Cut(typed, ".")
	isClose := math.Abs(number-answer.Number) <= 0.1*math.Abs(answer.Number)
	return ok && isClose && math.Abs(number-answer.Number) < 0.5*math.Pow10(-len(decimals))
}

// Format writes a guess that has been made, as a reply to q.
func (g *Guess) Format(q *Question) string {
	switch q.Kind {
	case Choice:
		return q.Choices[*g.Choice]
	case Place:
		return g.Place.String()
	default:
		return g.Number
	}
}

// Format writes the answer as a reply to q.
func (a Answer) Format(q *Question) string {
	if a.None != nil {
		return "none, for this method"
	}
	switch q.Kind {
	case Choice:
		return q.Choices[a.Choice]
	case Place:
		return a.Place.String()
	default:
		if math.Abs(a.Number) < 1 {
			return text.Digits(a.Number, 3) // as the panels write a silhouette
		}
		return text.Number(a.Number)
	}
}

// PlaceName says what a question of the kind Place asks for, such as "centroid 2".
func (q *Question) PlaceName() string {
	return fmt.Sprintf("%s %s", q.reading.name, q.reading.argument)
}

// GivesAway reports whether a slide's own panel, sentence or numbers hold the answer to its question. That is so if
// the answer is read from the very frame that the slide shows. A rule's choice of k is only a mark in the elbow panel.
func (l *Lesson) GivesAway(slide int) bool {
	q, s := l.Slides[slide].Question, l.Slides[slide].Settings
	if q == nil || q.reading == nil || q.reading.takes == aRule {
		return false
	}
	next := l.Slides[slide+1].Settings
	panel, needsPanel := map[string]settings.Panel{
		"best-starts": settings.PanelRestarts, "misassigned": settings.PanelTruth, "silhouette": settings.PanelSilhouette,
	}[q.reading.name]
	return s.Same(next, settings.StageRun) && (s.Step == next.Step || panel == settings.PanelRestarts) &&
		(!needsPanel || s.Panel == panel)
}
