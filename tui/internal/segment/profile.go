package segment

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/profile"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/job"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

// Profile shows what sets each cluster apart: a heat map, with as many details as there is room for.
type Profile struct {
	env        *view.Env
	describing *job.Memo[subject, *description]
	projecting *job.Memo[*analysis.Problem, []profile.Component]
	*description
	components job.Result[[]profile.Component]
	scatter    *view.Scatter
	cluster    ui.List
	line       ui.List
}

// description is a frame's profile.
type description struct {
	subject
	shapes *profile.Shapes // nil for an ordinary table
	lines  []line
	words  [][]profile.Word // nil without free text
	rules  []profile.Rule   // nil while they are being found
}

// NewProfile returns the profile view.
func NewProfile(env *view.Env) *Profile {
	return &Profile{env: env, scatter: view.NewScatter(env),
		describing: job.NewMemo[subject, *description](env.Jobs, "Describing the clusters"),
		projecting: job.NewMemo[*analysis.Problem, []profile.Component](env.Jobs, "Finding the components")}
}

// Actions implements view.Panel.
func (p *Profile) Actions() []ui.Action {
	env := p.env
	nextCluster := func(by int) func() {
		return func() { cycle(&p.cluster, env.Work.Shown().Frame.K(), by) }
	}
	detail := func(key, help string, detail settings.Detail) ui.Action {
		return ui.Bind(key, help, toggle(env, settings.DetailName, string(detail)), key)
	}
	other, value := "medians", settings.On
	if env.Work.Settings().Describe.Medians {
		other, value = "means", settings.Off
	}
	actions := p.line.Actions()
	actions[0] = ui.Bind("↑↓", "choose a column", actions[0].Do, actions[0].Keys()...)
	if p.description != nil && p.shapes != nil {
		word, detail := "table", settings.DetailTable
		if !p.showsShapes() {
			word, detail = "drawing", settings.DetailNone
		}
		change := func() { env.Work.Change(settings.DetailName, string(detail)) }
		actions = append(actions, ui.Bind("4", "the table, or the drawing", change, "4").Briefly(word))
	}
	return append(actions,
		ui.Bind("tab", "next cluster", nextCluster(1), "tab").Briefly("cluster"),
		ui.Also(nextCluster(-1), "shift+tab"),
		detail("1", "the chosen column's spread", settings.DetailSpread).Briefly("spread").Answers("How spread out is a column?", "box plots, by cluster"),
		detail("2", "each cluster's rule", settings.DetailRules).Briefly("rules").Answers("Which thresholds pick out a cluster?", "rules from a decision tree"),
		detail("3", "the principal components", settings.DetailComponents).BrieflyIf(hasComponents(env.Work.Shown().Problem), "PCs").
			Answers("What are PC1 and PC2 made of?", "the components' loadings"),
		ui.Bind("A", "means or medians", func() { env.Work.Change(settings.Medians, value) }, "A").Briefly(other).Answers("Do a few rows pull the means?", "medians in the profile"),
		nameAction(env, &p.cluster),
	)
}

// Update implements view.Panel.
func (p *Profile) Update() {
	shown := p.env.Work.Shown()
	now := subjectOf(shown)
	if p.description != nil && (p.run != now.run || shown.WhyNoClusters() != "") {
		p.description = nil
	}
	if shown.WhyNoClusters() != "" {
		return
	}
	if described := p.describing.Request(now, now.describe).Value; described != nil {
		p.description = described
		p.cluster.SetLength(p.frame.K())
		p.line.SetLength(len(p.lines))
	}
	p.components = p.projecting.Request(now.problem, func(ctx context.Context, _ job.Reporter[[]profile.Component]) ([]profile.Component, error) {
		return profile.Components(ctx, now.problem)
	})
}

func (s subject) describe(ctx context.Context, report job.Reporter[*description]) (*description, error) {
	columns, err := s.clustering().Columns(ctx)
	if err != nil {
		return nil, err
	}
	shapes, err := s.clustering().Shapes(ctx)
	if err != nil {
		return nil, err
	}
	ordered := slices.Clone(columns)
	if shapes != nil {
		shapes.Order(ordered)
	}
	lines := linesOf(ordered)
	words, err := s.clustering().Words(ctx)
	if err != nil {
		return nil, err
	}
	report.Partial(&description{s, shapes, lines, words, nil})
	rules, err := s.clustering().Rules(ctx, columns)
	return &description{s, shapes, lines, words, rules}, err
}

// showsShapes reports whether curves or pictures stand in place of the table.
func (p *Profile) showsShapes() bool {
	return p.shapes != nil && p.env.Work.Shown().Settings.Describe.Detail == settings.DetailNone
}

func (p *Profile) statistic() profile.Statistic {
	return profile.Statistic(p.env.Work.Shown().Settings.Describe.Medians)
}

// Sentence implements view.Panel.
func (p *Profile) Sentence() doc.Sentence {
	if p.description == nil || p.rules == nil {
		return doc.Sentence{Lead: "Profile.", Body: "What sets each cluster apart, column by column."}
	}
	var finding string
	switch rule := p.rules[p.cluster.At]; {
	case rule.Size == 0:
		finding = " has no points"
	case rule.Conditions == nil || p.env.Work.Shown().Settings.Describe.Detail == settings.DetailRules:
		finding = " " + p.traits()
	default:
		finding = ": " + p.spell(rule.String())
	}
	return doc.Sentence{Lead: "Profile.", Body: p.call(p.env, p.cluster.At) + finding + "."}
}

// spell keeps a rule true in ASCII, where the usual stand-in for "≤" is "<".
func (p *Profile) spell(rule string) string {
	if p.env.Style.Look.ASCII {
		return strings.ReplaceAll(rule, "≤", "<=")
	}
	return rule
}

func (p *Profile) traits() string {
	var traits []string
	for _, line := range mostDeviant(p.lines, p.cluster.At, p.statistic(), 3) {
		deviation := line.deviation(p.cluster.At, p.statistic())
		direction := map[bool]string{true: "high", false: "low"}[deviation > 0]
		traits = append(traits, fmt.Sprintf("%s %s (%+.1f sd)", direction, ui.Shorten(line.column.Name, 24), deviation))
	}
	if traits == nil {
		return "is close to all rows, on the whole, in every column of numbers"
	}
	return "stands out for " + text.List(traits)
}
