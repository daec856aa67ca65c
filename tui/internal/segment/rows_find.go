package segment

import (
	"context"
	"fmt"
	"strings"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/job"
	"github.com/kstep/kstep/tui/internal/view"
)

// finder looks for a row in the background, since that takes a pass over the names.
type finder struct {
	env       *view.Env
	searching *job.Memo[*search, match]
	pending   *search
	last      string // what was looked for
}

type search struct {
	problem *analysis.Problem
	typed   string
	after   int // the fitted row from which to go on, or none
}

// match is a fitted row, and its place among those that match.
type match struct{ row, place, count int }

func newFinder(env *view.Env) finder {
	return finder{env: env, searching: job.NewMemo[*search, match](env.Jobs, "Finding the row")}
}

// Find asks for a name, and puts the cursor on that row.
func (r *Rows) Find() {
	problem, label := r.env.Work.Shown().Problem, "Row number: "
	if problem.HasNames() {
		label = "Find: "
	}
	r.env.Host.Prompt(view.Prompt{Label: label, Text: r.finder.last, Replaceable: true,
		Suggest: func(typed string) view.Suggestions { return suggest(problem, typed) },
		Submit: func(line string) {
			next := &search{r.env.Work.Shown().Problem, strings.TrimSpace(line), none}
			if row, ok := r.chosen(); ok && next.typed == r.finder.last {
				next.after = row
			}
			if next.typed != "" {
				r.finder.pending, r.finder.last = next, next.typed
			}
		}})
}

// update returns the input row that a search has just found.
func (f *finder) update() (inputRow int, ok bool) {
	s := f.pending
	if s == nil {
		return 0, false
	}
	result := f.searching.Request(s, s.run)
	if !result.Done {
		return 0, false
	}
	f.pending = nil
	found := result.Value
	switch {
	case result.Err != nil:
		f.env.Host.Fail(result.Err)
		return 0, false
	case found.count > 1:
		f.env.Tell(fmt.Sprintf("Match %s of %s.", text.Int(found.place), text.Int(found.count)), "For the next, press / and enter.")
	}
	return s.problem.InputRow(found.row), true
}

// run takes the rows with that very name, in any case; or else the row of that number; or else those with it in their name.
func (s *search) run(ctx context.Context, _ job.Reporter[match]) (match, error) {
	var whole, partial []int
	if names := s.problem.Table.RowNames(); names != nil {
		whole = names.Find(s.typed)
		part := strings.ToLower(s.typed)
		for row := 0; whole == nil && row < s.problem.Table.Rows() && ctx.Err() == nil; row++ {
			if strings.Contains(strings.ToLower(names.Of(row)), part) {
				partial = append(partial, row)
			}
		}
	}
	if whole != nil {
		return s.next(whole)
	}
	number, err := analysis.FindInputRow(s.problem.Table, s.typed)
	switch {
	case err == nil:
		return s.next([]int{number - 1})
	case partial != nil:
		return s.next(partial)
	case s.problem.HasNames():
		return match{}, fmt.Errorf("no row has %q in its name: try a shorter part of it, or its number", s.typed)
	}
	return match{}, err
}

// next takes the first of some rows of the table that comes after the cursor, and from the last goes round. It fails if all were left out.
func (s *search) next(tableRows []int) (found match, err error) {
	for _, tableRow := range tableRows {
		var row int
		row, err = s.problem.MatrixRow(tableRow + 1)
		if err != nil {
			continue
		}
		found.count++
		if found.count == 1 || (found.row <= s.after && row > s.after) {
			found.row, found.place = row, found.count
		}
	}
	if found.count == 0 {
		return found, err
	}
	return found, nil
}

// suggest offers the names that begin with what is typed, where there are few enough to look through on every key.
func suggest(problem *analysis.Problem, typed string) view.Suggestions {
	const mostRows, mostOffered = 20_000, 40
	if !problem.HasNames() {
		return view.Suggestions{Hint: "These rows have no names; :id COLUMN gives them some."}
	}
	suggestions := view.Suggestions{Hint: "A name, a part of one, or a row's number."}
	for row := 0; typed != "" && problem.Data.Rows() <= mostRows && row < problem.Data.Rows() && len(suggestions.Endings) < mostOffered; row++ {
		if name := problem.RowName(row); strings.HasPrefix(strings.ToLower(name), strings.ToLower(typed)) {
			suggestions.Endings = append(suggestions.Endings, name)
		}
	}
	return suggestions
}
