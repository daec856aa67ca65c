package workspace

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/settings"
)

// Drawing is data drawn by hand. It is kept until the explorer ends, whatever else is opened.
type Drawing struct {
	Name    string
	CSV     []byte
	SavedAs string // "" while it has changes that no file holds

	version int
}

// Data is the value of the data setting that opens the drawing. It changes with the points, so that they are read again.
func (d *Drawing) Data() string { return fmt.Sprintf("%s:%d", d.Name, d.version) }

// Redraw replaces the drawing's points.
func (d *Drawing) Redraw(csv []byte) {
	d.CSV, d.SavedAs = csv, ""
	d.version++
}

// NewDrawing adds an empty drawing.
func (w *Workspace) NewDrawing() *Drawing {
	drawing := &Drawing{Name: "drawing"}
	if len(w.Drawings) > 0 {
		drawing.Name = fmt.Sprintf("drawing-%d", len(w.Drawings)+1)
	}
	w.Drawings = append(w.Drawings, drawing)
	return drawing
}

// Drawing returns the drawing that a value of the data setting opens, or nil.
func (w *Workspace) Drawing(data string) *Drawing {
	return w.findDrawing(func(d *Drawing) bool { return strings.HasPrefix(data, d.Name+":") })
}

// Unsaved returns a drawing that leaving would lose, or nil.
func (w *Workspace) Unsaved() *Drawing {
	return w.findDrawing(func(d *Drawing) bool { return d.SavedAs == "" && d.CSV != nil })
}

func (w *Workspace) findDrawing(wanted func(*Drawing) bool) *Drawing {
	if i := slices.IndexFunc(w.Drawings, wanted); i >= 0 {
		return w.Drawings[i]
	}
	return nil
}

func (w *Workspace) drawnSource(data string) *analysis.Source {
	if drawing := w.Drawing(data); drawing != nil {
		return analysis.InMemory(drawing.Name, drawing.CSV)
	}
	return nil
}

// Saved returns a state in which a drawing that has been saved goes by its file's name, as a command has to know it.
func (w *Workspace) Saved(s settings.Settings) settings.Settings {
	if drawing := w.Drawing(s.Data); drawing != nil && drawing.SavedAs != "" {
		s, _ = s.Set(settings.Data, drawing.SavedAs) // any name but "" will do
	}
	return s
}
