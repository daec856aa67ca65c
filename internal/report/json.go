package report

import (
	"io"
	"math"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/jsondoc"
	"github.com/kstep/kstep/internal/model"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

type fitJSON struct {
	Format   int             `json:"format"`
	N        int             `json:"n"`
	Columns  []string        `json:"columns"`
	Distance engine.Distance `json:"distance"`
	resultJSON
	*mixtureJSON
	*densityJSON
	*TreeJSON
	Names       []string                `json:"names,omitempty"`
	Stability   *stabilityJSON          `json:"stability,omitempty"`
	Trace       []iterationJSON         `json:"trace"`
	Truth       *truthJSON              `json:"truth,omitempty"`
	Notes       []string                `json:"notes"`
	Scaling     *scalingJSON            `json:"scaling,omitempty"`
	Preparation *model.SavedPreparation `json:"preparation,omitempty"`
	Decimal     datasets.Decimal        `json:"decimal,omitempty"`
	Start       startJSON               `json:"start,omitzero"`
	OriginJSON
}

type resultJSON struct {
	Method      engine.Method      `json:"method"`
	K           int                `json:"k"`
	Noise       *int               `json:"noise,omitempty"`
	Centers     [][]float64        `json:"centers,omitzero"`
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

// OriginJSON is what it takes to get a document again.
type OriginJSON struct {
	Settings map[settings.Name]string `json:"settings"`
	Command  string                   `json:"command,omitempty"`
}

// WriteJSON writes the fit as the document that model.Read opens.
func (f Fit) WriteJSON(w io.Writer) error {
	matrix, preparation := f.Problem.Matrix, f.Problem.Preparation
	document := fitJSON{
		Format: model.FormatOf(f.Fit), Distance: f.Settings.Distance, N: f.Problem.Data.Rows(), Columns: ColumnNames(f.Problem), resultJSON: newResultJSON(f.Fit),
		Names: f.Settings.Names, Stability: newStabilityJSON(f.Stability),
		Trace: make([]iterationJSON, len(f.Result.Trace)), Notes: jsondoc.NeverNil(f.Notes()), Decimal: matrix.Decimal,
		Start: newStartJSON(f.Problem, f.Result.Start), OriginJSON: NewOriginJSON(f.FitSettings()),
	}
	for i, step := range f.Result.Trace {
		document.Trace[i] = iterationJSON{step.Moved, jsondoc.Number(step.Error), jsondoc.Number(step.Shift), jsondoc.Number(step.WithinSS), jsondoc.Number(step.Cost)}
		if f.Result.EM != nil {
			document.Trace[i].Error = jsondoc.Number(math.NaN()) // EM measures no distances to the nearest centre
		}
	}
	if truth := matrix.Truth; truth != nil {
		agreement := f.TruthAgreement()
		document.Truth = &truthJSON{truth.Column, truth.Names, agreement.Table, agreement.Mismatched, jsondoc.Number(agreement.ARI), agreement.Purity, agreement.NMI, agreement.Rand}
	}
	if scaling := preparation.Scaling; preparation.IsScaled() {
		document.Scaling = &scalingJSON{scaling.Scale, scaling.Offset, scaling.Divisor, f.Result.Centers}
		if preparation.Components != nil {
			document.Scaling.Centers = nil // they are not in these columns
		}
	}
	document.densityJSON, document.TreeJSON = newDensityJSON(f.Result), NewTreeJSON(f.Result.Tree)
	var err error
	document.mixtureJSON, err = newMixtureJSON(f.Result.EM)
	if err != nil {
		return err
	}
	document.Preparation = model.SavePreparation(preparation, f.Result.Centers)
	if f.Settings.Read.Sample > 0 {
		return jsondoc.Write(w, document)
	}
	return jsondoc.WriteWithLabels(w, document, model.LabelsField, f.InputLabels())
}

// ColumnNames are none for a table of distances.
func ColumnNames(problem *analysis.Problem) []string {
	if problem.IsGiven() {
		return []string{}
	}
	return problem.Preparation.Names()
}

func newResultJSON(f analysis.Fit) resultJSON {
	r := f.Result
	medoids := make([]jsondoc.Positive, len(r.Medoids))
	for cluster, row := range r.Medoids {
		if row >= 0 {
			medoids[cluster] = jsondoc.Positive(f.Problem.InputRow(row))
		}
	}
	document := resultJSON{
		Method: f.Settings.Method, Medoids: medoids,
		K: len(r.Centers), Centers: jsondoc.NeverNil(f.Problem.OwnUnits(r.Centers)), Size: jsondoc.NeverNil(r.Sizes), WithinSS: jsondoc.NeverNil(r.Within),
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

// NewOriginJSON lists the settings that bear on the result.
func NewOriginJSON(s settings.Settings) OriginJSON {
	origin := OriginJSON{Settings: map[settings.Name]string{}}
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
