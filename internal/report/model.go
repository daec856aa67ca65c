package report

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/report/jsondoc"
	"github.com/kstep/kstep/internal/settings"
)

// Model is as much of a fit as it takes to label new rows.
type Model struct {
	columns  []string
	centers  [][]float64       // in the fitted space
	scaling  *datasets.Scaling // nil for none
	decimal  datasets.Decimal  // by which the fitted numbers were read, if known
	settings map[settings.Name]string
	settled  bool // every fitted row is nearest the centre of its own cluster
}

func (f Fit) model() *Model {
	model := &Model{columns: f.Problem.Matrix.Names, centers: f.Result.Centers, decimal: f.Problem.Matrix.Decimal}
	if isScaled(f.Problem) {
		model.scaling = &f.Problem.Matrix.Scaling
	}
	return model
}

// ReadModel opens a saved fit. Its errors go on from the name of the file: "is damaged".
func ReadModel(r io.Reader) (*Model, error) {
	content, err := jsondoc.ReadWithout(r, labelsField)
	switch {
	case errors.Is(err, jsondoc.ErrNotObject):
		return nil, errNotAFit
	case errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF):
		return nil, damaged("it is cut short")
	case err != nil:
		return nil, damaged(err.Error())
	}
	// The format comes first, since a newer one may give the other fields other shapes.
	var head struct {
		Format int `json:"format"`
	}
	switch err := json.Unmarshal(content, &head); {
	case err != nil || head.Format < 1:
		return nil, errNotAFit
	case head.Format > format:
		return nil, fmt.Errorf("has format %d, which is newer than the format %d that this kstep reads: update kstep, or fit again", head.Format, format)
	}
	var saved savedFit
	if err := json.Unmarshal(content, &saved); err != nil {
		if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
			return nil, damaged(fmt.Sprintf("%q holds the wrong kind of value", wrong.Field))
		}
		return nil, damaged(err.Error())
	}
	return saved.model()
}

var errNotAFit = errors.New("is not a saved fit: make one with kstep fit DATA -k K --json > FIT.json, and name it before the data")

func damaged(how string) error {
	return fmt.Errorf("is damaged (%s): save it again with kstep fit --json", how)
}

// savedFit is the part of fitJSON that labelling reads.
type savedFit struct {
	K       int        `json:"k"`
	Columns []string   `json:"columns"`
	Centers [][]finite `json:"centers"`
	Scaling *struct {
		Scale   datasets.Scale `json:"scale"`
		Offset  []finite       `json:"offset"`
		Divisor []finite       `json:"divisor"`
		Centers [][]finite     `json:"centers"`
	} `json:"scaling"`
	Decimal   datasets.Decimal         `json:"decimal"`
	Converged bool                     `json:"converged"`
	Settings  map[settings.Name]string `json:"settings"`
}

// finite refuses null, which a float64 would take for 0.
type finite float64

func (f *finite) UnmarshalJSON(number []byte) error {
	if string(number) == "null" {
		return errors.New("a number is null")
	}
	return json.Unmarshal(number, (*float64)(f))
}

func floats(numbers []finite) []float64 {
	values := make([]float64, len(numbers))
	for i, number := range numbers {
		values[i] = float64(number)
	}
	return values
}

func (s savedFit) model() (*Model, error) {
	if s.Centers == nil && s.Scaling == nil {
		return nil, errNotAFit
	}
	if s.Decimal != datasets.DecimalAuto && !slices.Contains(datasets.Decimals(), s.Decimal) {
		return nil, damaged("its decimal mark is neither point nor comma")
	}
	rule := engine.StopRule(s.Settings[settings.Stop])
	model := &Model{columns: s.Columns, decimal: s.Decimal, settings: s.Settings, settled: s.Converged && (rule == "" || rule == engine.StopOnLabels)}
	centers, dims := s.Centers, len(s.Columns)
	if scaling := s.Scaling; scaling != nil {
		if !slices.Contains(datasets.Scales(), scaling.Scale) || len(scaling.Offset) != dims || len(scaling.Divisor) != dims || slices.Contains(scaling.Divisor, 0) {
			return nil, damaged("its scaling does not suit its columns")
		}
		model.scaling = &datasets.Scaling{Scale: scaling.Scale, Offset: floats(scaling.Offset), Divisor: floats(scaling.Divisor)}
		centers = scaling.Centers
	} else if scale := datasets.Scale(s.Settings[settings.Scale]); scale != "" && scale != datasets.ScaleNone {
		return nil, damaged("its scaling is missing")
	}
	if len(centers) == 0 || len(centers) != s.K {
		return nil, damaged(fmt.Sprintf("it has %d centres for k = %d", len(centers), s.K))
	}
	for _, center := range centers {
		if dims == 0 || len(center) != dims {
			return nil, damaged("its centres do not have one value for each column")
		}
		model.centers = append(model.centers, floats(center))
	}
	return model, nil
}

// Setting returns the value that a setting had in the fit, or "" if it was left to the data.
func (m *Model) Setting(name settings.Name) string { return m.settings[name] }

// label returns the nearest centre of a row in the data's own units, or noLabel if it lacks a value or is too far to measure.
func (m *Model) label(point []float64) int32 {
	if slices.ContainsFunc(point, math.IsNaN) {
		return noLabel
	}
	if m.scaling != nil {
		point = m.scaling.Apply(point)
	}
	cluster, distance := engine.Nearest(point, m.centers)
	if math.IsInf(distance, 0) {
		return noLabel
	}
	return int32(cluster)
}
