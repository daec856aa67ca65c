package profile

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/text"
)

// Component is a principal component, as a weighted sum of the prepared columns.
type Component struct {
	Name      string    // "PC1"
	Explained float64   // its share of the variance
	Loadings  []Loading // the heaviest first; their squares add up to 1
}

// Loading is a column's weight in a component.
type Loading struct {
	Column string
	Weight float64
}

// Components returns the principal components that were fitted, or else the two that the plot draws. It returns none for a single column.
func Components(ctx context.Context, problem *analysis.Problem) ([]Component, error) {
	names := problem.Preparation.Names()
	if fitted := problem.Preparation.Components; fitted != nil {
		components := make([]Component, len(fitted.Loadings))
		for i, weights := range fitted.Loadings {
			components[i] = newComponent(i, fitted.Explained[i], names, weights)
		}
		return components, nil
	}
	if len(names) < 2 || !problem.Preparation.KeepsColumns() {
		return nil, nil
	}
	pca, err := problem.Matrix.PCA(ctx)
	if err != nil {
		return nil, err
	}
	first, second := pca.Loadings()
	return []Component{newComponent(0, pca.Explained[0], names, first), newComponent(1, pca.Explained[1], names, second)}, nil
}

func newComponent(index int, explained float64, names []string, weights []float64) Component {
	c := Component{Name: fmt.Sprint("PC", index+1), Explained: explained}
	for i, weight := range weights {
		c.Loadings = append(c.Loadings, Loading{names[i], weight})
	}
	slices.SortStableFunc(c.Loadings, func(a, b Loading) int { return cmp.Compare(math.Abs(b.Weight), math.Abs(a.Weight)) })
	return c
}

// MadeOf writes the heaviest terms, until they make up nine tenths of the component or number most: "0.43 life_expec − 0.42 child_mort + …".
func (c Component) MadeOf(most int) string { return strings.Join(c.Terms(most), " ") }

// Terms is MadeOf in pieces, each with its sign.
func (c Component) Terms(most int) []string {
	const enough, rounding = 0.9, 1e-14
	if c.Explained < rounding { // its direction is then decided by the rounding of the larger components
		return []string{"too little of the variance to tell"}
	}
	var terms []string
	covered := 0.0
	for i, loading := range c.Loadings {
		if i == most || covered >= enough {
			return append(terms, "+ …")
		}
		sign := ""
		switch {
		case loading.Weight < 0:
			sign = "− "
		case i > 0:
			sign = "+ "
		}
		terms = append(terms, fmt.Sprintf("%s%.2f %s", sign, math.Abs(loading.Weight), text.Printable(loading.Column)))
		covered += float64(loading.Weight * loading.Weight)
	}
	return terms
}
