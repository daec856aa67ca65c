package report

import (
	"context"

	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/jsondoc"
	"github.com/kstep/kstep/internal/profile"
)

// clusterProfile is what the profile panel shows.
type clusterProfile struct {
	columns []profile.Column
	rules   []profile.Rule
	words   [][]profile.Word
}

func (f Fit) clustering() profile.Clustering {
	r := f.Result
	return profile.Clustering{
		Problem: f.Problem, Labels: r.Labels, Centers: r.Centers, CenterRows: r.Medoids,
		Distance: f.Settings.ShownDistance(),
	}
}

// newProfile returns nil for a table of distances, which has no columns to describe, and for too many clusters.
func (f Fit) newProfile(ctx context.Context) (p *clusterProfile, err error) {
	if f.Problem.IsGiven() || !f.isListed() {
		return nil, nil
	}
	c, p := f.clustering(), &clusterProfile{}
	if p.words, err = c.Words(ctx); err != nil { // first, since it loads the texts
		return nil, err
	}
	if p.columns, err = c.Columns(ctx); err != nil {
		return nil, err
	}
	p.rules, err = c.Rules(ctx, p.columns)
	return p, err
}

func (f Fit) rules(d *doc.Document) {
	if f.profile == nil || len(f.profile.rules) < 2 {
		return
	}
	d.Begin("Rules that pick out the clusters")
	for cluster, rule := range f.profile.rules {
		d.Say("%s: %s", f.Settings.Names.Title(cluster), rule)
	}
}

func (p *clusterProfile) json() jsondoc.Object {
	if p == nil {
		return nil
	}
	document := jsondoc.Object{
		jsondoc.Field("columns", objects(p.columns, columnJSON)), jsondoc.Field("rules", objects(p.rules, ruleJSON)),
	}
	var words [][]jsondoc.Object
	for _, own := range p.words {
		words = append(words, objects(own, func(w profile.Word) jsondoc.Object {
			return jsondoc.Object{jsondoc.Field("word", w.Word), number("within", w.Within), number("others", w.Others)}
		}))
	}
	if words != nil {
		document = append(document, jsondoc.Field("words", words))
	}
	return jsondoc.Field("profile", document)
}

func columnJSON(c profile.Column) jsondoc.Object {
	column := jsondoc.Object{
		jsondoc.Field("name", c.Name), jsondoc.Field("fitted", c.Fitted), number("separation", c.Separation),
	}
	if c.Levels == nil {
		return append(column,
			jsondoc.Field("all", summaryJSON(c.All)), jsondoc.Field("clusters", objects(c.Clusters, summaryJSON)))
	}
	return append(column, jsondoc.Field("levels", objects(c.Levels, func(l profile.Level) jsondoc.Object {
		shares := jsondoc.Field("clusters", numbers(l.Shares))
		return jsondoc.Object{jsondoc.Field("name", l.Name), number("all", l.All), shares}
	})))
}

func summaryJSON(s profile.Summary) jsondoc.Object {
	return jsondoc.Object{
		jsondoc.Field("n", s.Count), number("mean", s.Mean), number("sd", s.SD), number("min", s.Min),
		number("p5", s.P5), number("q1", s.Q1), number("median", s.Median),
		number("q3", s.Q3), number("p95", s.P95), number("max", s.Max),
	}
}

func ruleJSON(r profile.Rule) jsondoc.Object {
	return jsondoc.Object{
		jsondoc.Field("when", r.When()), jsondoc.Field("size", r.Size),
		jsondoc.Field("own", r.Own), jsondoc.Field("others", r.Others),
	}
}

func objects[T any](items []T, write func(T) jsondoc.Object) []jsondoc.Object {
	written := make([]jsondoc.Object, len(items))
	for i, item := range items {
		written[i] = write(item)
	}
	return written
}

func number(name string, value float64) jsondoc.Object {
	return jsondoc.Field(name, jsondoc.Number(value))
}

func numbers(values []float64) []jsondoc.Number {
	written := make([]jsondoc.Number, len(values))
	for i, value := range values {
		written[i] = jsondoc.Number(value)
	}
	return written
}
