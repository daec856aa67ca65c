package spectral

import (
	"context"
	"fmt"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/jsondoc"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/methods/kmeans"
	"github.com/kstep/kstep/internal/text"
)

// Summarise tells of the graph, of k-means and of the eigenvalues.
func (Method) Summarise(f analysis.Fit) method.Summary {
	e := f.Result.Embedding
	summary := method.Summary{Ending: fmt.Sprintf("Each row is linked to its %s nearest, counting itself. %s",
		text.Int(e.Neighbors), sayPieces(e))}
	ending := kmeans.Method{}.Summarise(f).Ending
	summary.Steps.Begin("Lowest eigenvalues of the graph: %s", strings.Join(text.Each(e.Values, Eigenvalue), ", "))
	summary.Steps.Say("k-means on their eigenvectors: %s", strings.ToLower(ending[:1])+ending[1:])
	summary.Steps.Say("%s", strings.Replace(cutLinks(e, f.Result.Labels), "They", "The clusters", 1))
	return summary
}

// Eigenvalue writes one to the digits that are of use.
func Eigenvalue(value float64) string { return text.Digits(value, 3) }

// Assess counts the links that are cut, since the usual measures of separation expect round clusters.
func (Method) Assess(f analysis.Fit) string {
	return "Spectral clustering looks for clusters of any shape, with few links between near neighbours in different " +
		"clusters. " + cutLinks(f.Result.Embedding, f.Result.Labels)
}

// Notes warns of clusters that the graph does not decide, and says where a tiny table's neighbours came from.
func (Method) Notes(f analysis.Fit) (notes []string) {
	e, rows := f.Result.Embedding, len(f.Result.Labels)
	if f.Settings.Neighbors == 0 && e.Neighbors != clustering.DefaultNeighbors {
		notes = append(notes, fmt.Sprintf("Took --neighbors %d, since the usual %d would link every row to every other.",
			e.Neighbors, clustering.DefaultNeighbors))
	}
	if f.Settings.LikeSklearn() {
		notes = append(notes, `This is SpectralClustering with affinity="nearest_neighbors". `+
			"Its default affinity, rbf, gives other clusters, and kstep does not have it.")
	}
	switch {
	case isComplete(e, rows):
		notes = append(notes, "The clusters are arbitrary. "+completeGraph(rows))
	case isArbitrary(e):
		notes = append(notes, fmt.Sprintf("The clusters are arbitrary: the graph is in %s pieces, more than k = %d, "+
			"and cannot say which belong together, so the smallest were put in one cluster. Use %s.",
			text.Int(len(e.Pieces)), len(e.Values), text.OrList(remedies(f))))
	}
	return notes
}

// remedies lists ways round a graph in too many pieces. More neighbours are named only if they were seen to work.
func remedies(f analysis.Fit) (flags []string) {
	const mostLinks, mostWork, mostPieces = 1_000_000, 500_000_000, 20
	e, data, config := f.Result.Embedding, f.Problem.Data, f.Settings.Config()
	rows := data.Rows()
	if len(e.Pieces) <= mostPieces {
		flags = append(flags, fmt.Sprintf("-k %d", len(e.Pieces)))
	}
	config.K, config.Starts = 1, 1
	for n := 2 * e.Neighbors; n < rows && n*rows <= mostLinks && rows*rows*data.Dims() <= mostWork; n += (n + 1) / 2 {
		config.Neighbors = n
		tried, err := engine.Fit(context.Background(), data, config)
		if err == nil && len(tried.Embedding.Pieces) <= len(e.Values) {
			return append(flags, fmt.Sprintf("--neighbors %d", n))
		}
	}
	return append(flags, "--method hierarchical, which measures the gaps between them")
}

type fitJSON struct {
	Neighbors   int       `json:"neighbors"`
	Links       int       `json:"links"`
	LinksCut    int       `json:"links_cut"`
	Pieces      int       `json:"pieces"`
	Eigenvalues []float64 `json:"eigenvalues"`
}

// Save implements method.Saver.
func (Method) Save(f analysis.Fit) jsondoc.Object {
	e := f.Result.Embedding
	return jsondoc.Object{fitJSON{e.Neighbors, len(e.Links), countCut(e, f.Result.Labels), len(e.Pieces), e.Values}}
}
