package model

import (
	"bytes"
	"os"
	"testing"

	"github.com/kstep/kstep/internal/analysis"
)

func FuzzRead(f *testing.F) {
	for _, name := range []string{"fit-format-1.json", "fit-format-2-prepared.json", "fit-format-2-mixture.json"} {
		saved, err := os.ReadFile("../../testdata/" + name)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(saved)
	}
	f.Add([]byte(`{"cluster":[1,null],"format":1,"k":1,"columns":["x"],"centers":[[2]]}`))
	f.Fuzz(func(t *testing.T, content []byte) {
		model, err := Read(bytes.NewReader(content))
		if err != nil {
			return
		}
		if label, _ := model.label(make([]float64, len(model.preparation.Columns))); label < analysis.NoLabel || int(label) >= len(model.centers) {
			t.Errorf("label %d with %d centres", label, len(model.centers))
		}
	})
}
