package model

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/jsondoc"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/prepare"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// Format is that in which fits are saved. It is raised when an older kstep would misread a fit; fields may be added without that.
const Format = 2

// LabelsField has one entry for each row, so it is written last and skipped in reading.
const LabelsField = "cluster"

// Read opens a saved fit. Its errors are worded to follow the name of the file: "is damaged".
func Read(r io.Reader) (*Model, error) {
	content, err := jsondoc.ReadWithout(r, LabelsField)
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
	err = json.Unmarshal(content, &head)
	switch {
	case err != nil || head.Format < 1:
		return nil, errNotAFit
	case head.Format > Format:
		return nil, fmt.Errorf("has format %d, which is newer than the format %d that this kstep reads: update kstep, or fit again", head.Format, Format)
	}
	saved, err := jsondoc.Decode[savedFit](content)
	if err != nil {
		return nil, damaged(err.Error())
	}
	saved.Method = cmp.Or(saved.Method, firstMethod)
	if err := cmp.Or(saved.checkMethod(), saved.checkKnown()); err != nil {
		return nil, err
	}
	model, err := saved.model()
	if err != nil {
		return nil, err
	}
	model.ruler = saved.Distance.Ruler(model.preparation.Variables())
	model.classifier, err = methods.Named(saved.Method).(method.Predictor).Open(method.Saved{
		Centers: model.centers, Distance: saved.toCenters().Ruler(model.preparation.Variables()),
		Settings: saved.Settings, Converged: saved.Converged, JSON: content,
	})
	if err != nil {
		return nil, damaged(err.Error())
	}
	return model, nil
}

// firstMethod is that of a stored fit which names none, as those of format 1 may not.
const firstMethod engine.Method = "kmeans"

var errNotAFit = errors.New("is not a saved fit: make one with kstep fit DATA -k K --json > FIT.json, and name it before the data")

func damaged(how string) error {
	return fmt.Errorf("is damaged (%s): save it again with kstep fit --json", how)
}

// savedFit is the part of a saved fit that prediction needs.
type savedFit struct {
	Format  int         `json:"format"`
	K       int         `json:"k"`
	Names   []string    `json:"names"`
	Columns []string    `json:"columns"`
	Centers [][]*finite `json:"centers"` // null is a medoid's gap, under Gower's distance
	Scaling *struct {
		Scale   datasets.Scale `json:"scale"`
		Offset  []finite       `json:"offset"`
		Divisor []finite       `json:"divisor"`
		Centers [][]finite     `json:"centers"`
	} `json:"scaling"`
	Preparation json.RawMessage          `json:"preparation"`
	Decimal     datasets.Decimal         `json:"decimal"`
	Distance    engine.Distance          `json:"distance"`
	Converged   bool                     `json:"converged"`
	Settings    map[settings.Name]string `json:"settings"`
	Method      engine.Method            `json:"method"`
}

// finite refuses null, which a float64 would take for 0.
type finite float64

var errNull = errors.New("a number is null")

func (f *finite) UnmarshalJSON(number []byte) error {
	if string(number) == "null" {
		return errNull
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

// ownCenters returns the centres in the data's own units. Those of Gower's distance are not needed, and may have gaps.
func (s savedFit) ownCenters() (centers [][]finite, _ error) {
	for i := 0; i < len(s.Centers) && s.Distance != engine.Gower; i++ {
		if slices.Contains(s.Centers[i], nil) {
			return nil, damaged(errNull.Error())
		}
		centers = append(centers, nil)
		for _, value := range s.Centers[i] {
			centers[i] = append(centers[i], *value)
		}
	}
	return centers, nil
}

func (s savedFit) toCenters() engine.Distance {
	update := engine.Update(s.Settings[settings.Update])
	return engine.Config{Method: s.Method, Distance: s.Distance, Update: update}.ToCenters()
}

// checkMethod refuses a fit that has no way to label a new row.
func (s savedFit) checkMethod() error {
	named := engine.Method(s.Settings[settings.Method])
	_, predicts := methods.Named(s.Method).(method.Predictor)
	switch {
	case s.Centers == nil && s.Scaling == nil && s.Distance != engine.Given:
		return errNotAFit
	case methods.Named(s.Method) == nil:
		return fmt.Errorf("has the method %q, which this kstep does not know: update kstep, or fit again", s.Method)
	case named != "" && named != s.Method:
		return damaged("its method is not that of its settings")
	case s.Distance == engine.Given:
		return errors.New("is a fit of given distances, so it has no columns in which to place a new row: fit the rows' own values instead")
	case !predicts:
		return fmt.Errorf("is a fit by %s, which has no centres by which to label new rows: "+
			"fit old and new rows together, or fit again with --method %s",
			methods.Words(settings.Settings{Method: s.Method}).Name, methods.With[method.Predictor]())
	}
	return nil
}

// checkKnown refuses a fit that a later kstep made in a way that this one could not repeat.
func (s savedFit) checkKnown() error {
	if s.Format == 1 {
		return nil
	}
	if s.Distance == "" {
		return damaged("its distance is missing")
	}
	if !slices.Contains(engine.AllDistances(), s.Distance) {
		return fmt.Errorf("has the distance %q, which this kstep does not know: update kstep, or fit again", s.Distance)
	}
	for _, name := range slices.Sorted(maps.Keys(s.Settings)) {
		if _, err := settings.Lookup(string(name)); err != nil && name != settings.LikeR {
			return fmt.Errorf("has the setting %q, which this kstep does not know: update kstep, or fit again", name)
		}
	}
	return nil
}

func (s savedFit) model() (*Model, error) {
	if s.Decimal != datasets.DecimalAuto && !slices.Contains(datasets.Decimals(), s.Decimal) {
		return nil, damaged("its decimal mark is neither point nor comma")
	}
	model := &Model{preparation: &prepare.Preparation{}, decimal: s.Decimal, settings: s.Settings}
	for _, name := range s.Columns {
		model.preparation.Columns = append(model.preparation.Columns, prepare.Column{Name: name, Source: name})
	}
	dims := len(s.Columns)
	centers, err := s.ownCenters()
	if err != nil {
		return nil, err
	}
	if scaling := s.Scaling; scaling != nil {
		if !slices.Contains(datasets.Scales(), scaling.Scale) || len(scaling.Offset) != dims || len(scaling.Divisor) != dims || slices.Contains(scaling.Divisor, 0) {
			return nil, damaged("its scaling does not suit its columns")
		}
		model.preparation.Scaling = datasets.Scaling{Scale: scaling.Scale, Offset: floats(scaling.Offset), Divisor: floats(scaling.Divisor)}
		centers = scaling.Centers
	} else if scale := datasets.Scale(s.Settings[settings.Scale]); scale != "" && scale != datasets.ScaleNone {
		return nil, damaged("its scaling is missing")
	}
	for _, center := range centers {
		model.centers = append(model.centers, floats(center))
	}
	if err := s.readPreparation(model); err != nil {
		return nil, err
	}
	if len(model.centers) == 0 || len(model.centers) != s.K {
		return nil, damaged(fmt.Sprintf("it has %d centres for k = %d", len(model.centers), s.K))
	}
	if len(s.Names) > 0 && len(s.Names) != s.K {
		return nil, damaged(fmt.Sprintf("it has %s for k = %d", text.Count(len(s.Names), "name"), s.K))
	}
	for _, name := range s.Names {
		model.names = append(model.names, text.Printable(name))
	}
	if dims == 0 || slices.ContainsFunc(model.centers, func(center []float64) bool { return len(center) != model.preparation.Dims() }) {
		return nil, damaged("its centres do not have one value for each column")
	}
	return model, nil
}
