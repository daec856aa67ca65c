package report

import (
	"io"
	"math"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/jsondoc"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/model"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// A saved fit is fitJSON, then the method's own fields, then fitDetailsJSON.
type fitJSON struct {
	Format   int             `json:"format"`
	N        int             `json:"n"`
	Columns  []string        `json:"columns"`
	Distance engine.Distance `json:"distance"`
	resultJSON
}

type fitDetailsJSON struct {
	Means       [][]jsondoc.Number      `json:"means,omitzero"`
	Names       []string                `json:"names,omitempty"`
	Stability   *stabilityJSON          `json:"stability,omitempty"`
	Silhouette  *silhouetteJSON         `json:"silhouette,omitempty"`
	Trace       []iterationJSON         `json:"trace"`
	Truth       *truthJSON              `json:"truth,omitempty"`
	Notes       []string                `json:"notes"`
	Scaling     *scalingJSON            `json:"scaling,omitempty"`
	Preparation *model.SavedPreparation `json:"preparation,omitempty"`
	Decimal     datasets.Decimal        `json:"decimal,omitempty"`
	Start       startJSON               `json:"start,omitzero"`
	originJSON
}

type resultJSON struct {
	Method      engine.Method      `json:"method"`
	K           int                `json:"k"`
	Noise       *int               `json:"noise,omitempty"`
	Centers     [][]jsondoc.Number `json:"centers,omitzero"`
	Size        []int              `json:"size"`
	WithinSS    []float64          `json:"withinss"`
	TotWithinSS float64            `json:"tot_withinss"`
	BetweenSS   float64            `json:"betweenss"`
	TotSS       float64            `json:"totss"`
	Cost        *float64           `json:"cost,omitempty"`
	Medoids     []jsondoc.Positive `json:"medoids,omitempty"`
	Iter        int                `json:"iter"`
	Converged   bool               `json:"converged"`
}

type iterationJSON struct {
	Moved int            `json:"moved"`
	Error jsondoc.Number `json:"error"`
	Shift jsondoc.Number `json:"shift"`
	WSS   jsondoc.Number `json:"wss"`
	Cost  jsondoc.Number `json:"cost"`
}

type truthJSON struct {
	Column      string         `json:"column"`
	Groups      []string       `json:"groups"`
	Table       [][]int        `json:"table"`
	Misassigned int            `json:"misassigned"`
	ARI         jsondoc.Number `json:"ari"`
	Purity      float64        `json:"purity"`
	NMI         float64        `json:"nmi"`
	Rand        float64        `json:"rand"`
	*informationJSON
	*noiseJSON
}

// noiseJSON is the part that noise has in a matching. It is nil if there is none.
type noiseJSON struct {
	Rows int            `json:"noise_rows"`
	ARI  jsondoc.Number `json:"ari_without_noise"`
}

func newNoiseJSON(m analysis.Matching) *noiseJSON {
	if m.NoiseRows == 0 {
		return nil
	}
	return &noiseJSON{m.NoiseRows, jsondoc.Number(m.ARIWithoutNoise)}
}

// scalingJSON has the centres in the fitted space too: scaling them again would
// round them, and could send a row on a boundary to another cluster.
type scalingJSON struct {
	Scale   datasets.Scale `json:"scale"`
	Offset  []float64      `json:"offset"`
	Divisor []float64      `json:"divisor"`
	Centers [][]float64    `json:"centers,omitempty"`
}

type startJSON struct {
	Rows    []int       `json:"rows,omitempty"`
	Centers [][]float64 `json:"centers,omitempty"`
}

// originJSON is what it takes to get a document again.
type originJSON struct {
	Settings map[settings.Name]string `json:"settings"`
	Command  string                   `json:"command,omitempty"`
}

// WriteJSON writes the fit as the document that model.Read opens.
func (f Fit) WriteJSON(w io.Writer) error {
	matrix, preparation := f.Problem.Matrix, f.Problem.Preparation
	document := fitDetailsJSON{
		Means: newMeansJSON(f.Fit), Names: f.SavedNames(), Stability: newStabilityJSON(f.Stability), Silhouette: f.silhouetteJSON(),
		Trace: make([]iterationJSON, len(f.Result.Trace)), Notes: jsondoc.NeverNil(f.Notes()), Decimal: matrix.Decimal,
		Start: newStartJSON(f.Problem, f.Result.Start), originJSON: newOriginJSON(f.FitSettings()),
	}
	for i, step := range f.Result.Trace {
		document.Trace[i] = iterationJSON{step.Moved, jsondoc.Number(step.Error), jsondoc.Number(step.Shift), jsondoc.Number(step.WithinSS), jsondoc.Number(step.Cost)}
		if !f.Settings.Traits().Cost {
			document.Trace[i].Error = jsondoc.Number(math.NaN()) // such a method measures no distances to the nearest centre
		}
	}
	if truth := matrix.Truth; truth != nil {
		agreement := f.TruthAgreement()
		document.Truth = &truthJSON{truth.Column, truth.Names, agreement.Table, agreement.Mismatched, jsondoc.Number(agreement.ARI), agreement.Purity, agreement.NMI, agreement.Rand,
			f.information(agreement), newNoiseJSON(agreement)}
	}
	if scaling := preparation.Scaling; preparation.IsScaled() {
		document.Scaling = &scalingJSON{scaling.Scale, scaling.Offset, scaling.Divisor, f.Result.Centers}
		if preparation.Components != nil {
			document.Scaling.Centers = nil // they are not in these columns
		}
	}
	document.Preparation = model.SavePreparation(f.Fit)
	var own jsondoc.Object
	if saver, ok := methods.Of(f.Settings).(method.Saver); ok {
		own = saver.Save(f.Fit)
	}
	for _, score := range f.ownScores() {
		own = append(own, jsondoc.Field(score.Field, jsondoc.Number(score.Value)))
	}
	whole := jsondoc.Object{fitJSON{model.Format, f.Problem.Data.Rows(), columnNames(f.Problem), f.Settings.Distance, newResultJSON(f.Fit)}, own,
		f.profile.json(), document}
	if f.Settings.Read.Sample > 0 {
		return jsondoc.Write(w, whole)
	}
	return jsondoc.WriteWithLabels(w, whole, model.LabelsField, f.InputLabels())
}

// newMeansJSON gives none for a table of distances, and null for a mean of no values.
func newMeansJSON(f analysis.Fit) [][]jsondoc.Number {
	if f.Problem.IsGiven() {
		return nil
	}
	return withNulls(f.Means())
}

// withNulls writes null for a gap in a point.
func withNulls(points [][]float64) [][]jsondoc.Number {
	document := make([][]jsondoc.Number, len(points))
	for i, point := range points {
		for _, value := range point {
			document[i] = append(document[i], jsondoc.Number(value))
		}
	}
	return document
}

// columnNames are none for a table of distances.
func columnNames(problem *analysis.Problem) []string {
	if problem.IsGiven() {
		return []string{}
	}
	return problem.Preparation.Names()
}

func newResultJSON(f analysis.Fit) resultJSON {
	r := f.Result
	document := resultJSON{
		Method: f.Settings.Method, Medoids: f.Problem.RowNumbers(r.Medoids...),
		K: len(r.Centers), Centers: withNulls(f.Problem.OwnUnits(r.Centers)), Size: jsondoc.NeverNil(r.Sizes), WithinSS: jsondoc.NeverNil(r.Within),
		TotWithinSS: r.WithinSS, BetweenSS: r.BetweenSS, TotSS: r.TotalSS, Iter: r.Iterations, Converged: r.Converged,
	}
	if f.Problem.IsGiven() {
		document.Centers = nil
	}
	if f.Settings.Traits().Cost {
		document.Cost = &r.Cost
	}
	if f.Settings.Traits().Noise {
		document.Noise = new(f.Noise())
	}
	return document
}

func newStartJSON(problem *analysis.Problem, start engine.Start) startJSON {
	if start.Rows != nil {
		return startJSON{Rows: problem.InputRows(start.Rows)}
	}
	if start.Centers == nil {
		return startJSON{}
	}
	return startJSON{Centers: problem.OwnUnits(start.Centers)}
}

// newOriginJSON lists the settings that bear on the result.
func newOriginJSON(s settings.Settings) originJSON {
	origin := originJSON{Settings: map[settings.Name]string{}}
	for _, setting := range settings.All() {
		if value := s.Value(setting.Name); value != "" && setting.Applies(s) && (setting.Commands&s.Command != 0 || setting.Name == settings.Data) && !isLook(setting.Name) {
			origin.Settings[setting.Name] = text.Printable(value)
		}
	}
	if s.Data != "" {
		origin.Command = s.CommandLine()
	}
	return origin
}

func isLook(name settings.Name) bool { return name == settings.ThemeName || name == settings.ASCII }

// dataJSON is the fields that say how much data there is.
func dataJSON(problem *analysis.Problem) jsondoc.Object {
	return jsondoc.Object{jsondoc.Field("n", problem.Data.Rows()), jsondoc.Field("columns", columnNames(problem))}
}

// endJSON is the fields that close a document.
func endJSON(notes []string, s settings.Settings) jsondoc.Object {
	return jsondoc.Object{jsondoc.Field("notes", jsondoc.NeverNil(notes)), newOriginJSON(s)}
}
