package htmlreport

import (
	"fmt"
	"math"
	"strings"

	"github.com/kstep/kstep/internal/choosing"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/text"
)

// choice is how the number of clusters compares with others.
type choice struct {
	Verdict string
	ByBIC   bool // which then stands in place of the spread
	Rows    []choiceRow
	Rules   []choiceRule
}

type choiceRow struct {
	K                           int
	Chosen                      bool
	Spread, SpreadWidth         string
	Separation, SeparationWidth string
	Rules                       string // those that favour it
}

type choiceRule struct{ Name, Seeks, Answer string }

func (m *measured) choice() *choice {
	if m.sweep.Choice == nil || len(m.sweep.Choice.Rows) < 2 {
		return nil
	}
	scores := m.sweep.Choice.Rows
	jury := methods.Jury(m.sweep.Settings)
	c, favouring, answers := &choice{ByBIC: jury.Main() == choosing.BIC}, map[int][]string{}, 0
	for _, r := range jury.Recommendations(m.sweep.Choice) {
		rule := choiceRule{Name: r.FullName, Seeks: r.Seeks}
		switch {
		case r.Doubt != "":
			rule.Answer = fmt.Sprintf("%d, but %s", r.K, r.Doubt)
		case r.AtLimit:
			rule.Answer = fmt.Sprintf("%d or more", r.K)
		case r.K > 0:
			rule.Answer, favouring[r.K] = text.Int(r.K), append(favouring[r.K], rule.Name)
			answers++
		default:
			rule.Answer = "no clear answer"
		}
		c.Rules = append(c.Rules, rule)
	}
	for _, score := range scores {
		row := choiceRow{K: score.K, Chosen: score.K == m.k(), Spread: text.WholePercent(score.Cost / scores[0].Cost), Separation: text.Undefined, Rules: strings.Join(favouring[score.K], ", ")}
		if c.ByBIC {
			row.Spread = text.Like(scores[0].BIC, 5)(score.BIC)
		} else {
			row.SpreadWidth = row.Spread
		}
		if !math.IsNaN(score.Silhouette) {
			row.Separation, row.SeparationWidth = fmt.Sprintf("%.2f", score.Silhouette), text.WholePercent(max(score.Silhouette, 0))
		}
		c.Rows = append(c.Rows, row)
	}
	rows := "the rows"
	if !m.sweptAll() {
		rows = text.Int(m.sweep.Problem.Data.Rows()) + " rows drawn at random"
	}
	c.Verdict = fmt.Sprintf("The number, %d, was chosen by whoever made this report. To check it, %s were clustered afresh for each number from 1 to %d, and %s judged the results. %s",
		m.k(), rows, len(scores), text.Count(len(c.Rules), "rule"), m.agreement(answers, len(favouring[m.k()])))
	return c
}

func (m *measured) agreement(answers, agreeing int) string {
	switch {
	case m.k() > len(m.sweep.Choice.Rows):
		return fmt.Sprintf("They did not go as far as %d.", m.k())
	case answers == 0:
		return "None has a clear answer, so the data does not settle the number."
	case answers == 1 && agreeing == 0:
		return fmt.Sprintf("The one answer is not %d, so that rests on how useful the clusters are, not on the data alone.", m.k())
	case agreeing == answers:
		return fmt.Sprintf("Every rule with a clear answer also gives %d.", m.k())
	case agreeing == 0:
		return fmt.Sprintf("None of them gives %d, so it rests on how useful the clusters are, not on the data alone.", m.k())
	}
	return fmt.Sprintf("%d of them also %s %d. Such rules often disagree, and then the most useful number is a fair choice.", agreeing, text.Plural(agreeing, "gives", "give"), m.k())
}
