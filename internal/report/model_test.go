package report

import (
	"bytes"
	"os"
	"testing"
)

func FuzzReadModel(f *testing.F) {
	saved, err := os.ReadFile("../../testdata/fit-format-1.json")
	if err != nil {
		f.Fatal(err)
	}
	f.Add(saved)
	f.Add([]byte(`{"cluster":[1,null],"format":1,"k":1,"columns":["x"],"centers":[[2]]}`))
	f.Fuzz(func(t *testing.T, content []byte) {
		model, err := ReadModel(bytes.NewReader(content))
		if err != nil {
			return
		}
		if label := model.label(make([]float64, len(model.columns))); label < noLabel || int(label) >= len(model.centers) {
			t.Errorf("label %d with %d centres", label, len(model.centers))
		}
	})
}
