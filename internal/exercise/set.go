package exercise

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

const (
	// A set is given up once it has used firstDrafts, and draftsEach more for each problem that it has found.
	firstDrafts, draftsEach = 2000, 400
	// spareDrafts is how many drafts for each problem may go into finding some with fewer flaws.
	spareDrafts = 40
)

// ErrTooFew says that the wishes leave too few different problems, or make them too hard to find.
var ErrTooFew = errors.New("too few different problems without ties meet these wishes")

// NewSet sets count problems of one plan, of which no two have the same shape or the same answers.
func NewSet(ctx context.Context, setter Setter, s settings.Settings, w Wishes, count int,
	seed int64) ([]*Problem, error) {
	dice := rand.New(rand.NewPCG(uint64(seed), 0))
	plan, err := setter.Plan(dice, s, w)
	if err = cmp.Or(err, plan.check()); err != nil {
		return nil, err
	}
	var found []*Problem
	seen, flaws := map[string]bool{}, map[*Problem]int{}
	for drafts := 0; len(found) < count || drafts < spareDrafts*count && len(found) < 4*count; drafts++ {
		if drafts > firstDrafts+draftsEach*len(found) {
			return nil, ErrTooFew
		}
		p, err := draft(ctx, setter, dice, plan)
		if errors.Is(err, ErrUnfit) {
			continue
		} else if err = cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		sheet, err := setter.Sheet(ctx, p)
		if err != nil {
			return nil, err
		}
		answers := fmt.Sprint(text.Each(sheet.Questions, func(q Question) string { return q.Write(q.Right) }))
		if shape := p.shape(); !seen[shape] && !seen[answers] {
			found, flaws[p], seen[shape], seen[answers] = append(found, p), p.flaws(), true, true
		}
	}
	slices.SortStableFunc(found, func(a, b *Problem) int { return flaws[a] - flaws[b] })
	return found[:count], nil
}

// shape is the sorted distances between the points, which no shift, turn, mirroring or renaming changes.
func (p *Problem) shape() string {
	var distances []float64
	for row, point := range p.Points {
		for _, other := range p.Points[:row] {
			distances = append(distances, SquaredDistance(point, other))
		}
	}
	slices.Sort(distances)
	return fmt.Sprint(distances)
}

// Stored is all that makes a problem what it is, apart from how it was drawn. Users keep it in files.
type Stored struct {
	Points   [][]float64              `json:"points"`
	K        int                      `json:"k"`
	Steps    int                      `json:"steps"`
	Settings map[settings.Name]string `json:"settings"`
}

// storedSettings are in the order in which they have to be set.
var storedSettings = []settings.Name{settings.Method, settings.Distance, settings.Linkage, settings.Eps,
	settings.MinPoints, settings.K, settings.Centers, settings.StartRows}

// Store writes the defaults out too, in case they change.
func (p *Problem) Store() Stored {
	stored := Stored{p.Points, p.K, p.Steps, map[settings.Name]string{}}
	for _, name := range storedSettings {
		if value := p.Settings.Value(name); value != "" && p.Settings.Applies(name) {
			stored.Settings[name] = value
		}
	}
	return stored
}

// Restore runs a stored problem again. It has no questions yet.
func (s Stored) Restore(ctx context.Context) (*Problem, error) {
	plan := Plan{Wishes: Wishes{Points: len(s.Points), K: s.K, Steps: s.Steps}, Rules: settings.New(settings.Steps)}
	if err := plan.check(); err != nil {
		return nil, err
	}
	if slices.ContainsFunc(s.Points, func(point []float64) bool { return len(point) != 2 }) {
		return nil, errors.New("a point does not have two coordinates")
	}
	var changes []settings.Assignment
	for _, name := range storedSettings {
		if value, ok := s.Settings[name]; ok {
			changes = append(changes, settings.Assignment{Name: name, Value: value})
		}
	}
	return pose(ctx, plan, s.Points, changes)
}
