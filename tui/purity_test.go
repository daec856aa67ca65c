package tui

import (
	"fmt"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"
	"weak"

	"github.com/kstep/kstep/tui/internal/ui"
)

// dump writes out everything that can be reached from a value, but for the caches that drawing keeps.
func dump(out *strings.Builder, value reflect.Value, seen map[[2]any]bool) {
	switch name := value.Type().String(); {
	case name == "view.canvasCache" || name == "ui.Style" || name == "plot.Cloud" || name == "context.Context" || name == "tui.failer":
	case value.Kind() == reflect.Pointer || value.Kind() == reflect.Interface:
		if value.Kind() == reflect.Pointer {
			id := [2]any{name, value.Pointer()}
			fmt.Fprintln(out, id)
			if seen[id] {
				return
			}
			seen[id] = true
		}
		if !value.IsNil() {
			dump(out, value.Elem(), seen)
		}
	case value.Kind() == reflect.Struct:
		for field, content := range value.Fields() {
			fmt.Fprint(out, field.Name, ": ")
			dump(out, content, seen)
		}
	case value.Kind() == reflect.Slice || value.Kind() == reflect.Array:
		for i := range value.Len() {
			dump(out, value.Index(i), seen)
		}
	case value.Kind() == reflect.Map:
		keys := value.MapKeys()
		slices.SortFunc(keys, func(a, b reflect.Value) int { return strings.Compare(fmt.Sprint(a), fmt.Sprint(b)) })
		for _, key := range keys {
			dump(out, value.MapIndex(key), seen)
		}
	default:
		fmt.Fprintln(out, value)
	}
}

func (d *driver) dump() []string {
	var out strings.Builder
	dump(&out, reflect.ValueOf(d.model), map[[2]any]bool{})
	return strings.Split(out.String(), "\n")
}

// The model includes the runner's queue, so this also holds that drawing starts no work.
func TestDrawingChangesNothing(t *testing.T) {
	for _, screen := range screens {
		for _, held := range []bool{false, true} {
			d := open(t, strings.Split(screen.commands, ";")...)
			d.held = held
			before, shown := d.hit(screen.keys).dump(), d.screen.Lines
			for _, d.size = range []ui.Size{{Width: 160, Height: 48}, {Width: 50, Height: 9}, d.size} {
				d.draw()
			}
			if again := d.draw().Lines; !slices.Equal(again, shown) {
				t.Errorf("%s: drawn again, it is\n%s", screen.name, strings.Join(again, "\n"))
			}
			for i, line := range d.dump() {
				if i >= len(before) || line != before[i] {
					t.Errorf("%s: drawing led to %q", screen.name, line)
					break
				}
			}
		}
	}
}

// In a window with no room nothing is drawn, so the panels have only their updates to go by.
func TestPanelsWorkWithoutBeingDrawn(t *testing.T) {
	for keys, want := range map[string]string{
		"e right enter":              "kstep iris -k 4 --init greedy++ --nstart 10 --step end",
		"r down down up enter":       open(t, "data iris").hit("r down enter").env.Work.Settings().CommandLine(),
		"d enter down space enter":   "kstep iris --columns Sepal.Length,Petal.Length,Petal.Width",
		"v down down down space esc": "kstep iris --overlays regions,trails,changed,within",
	} {
		d := open(t, "data iris")
		d.resize(0, 0)
		d.hit(keys).leavesWith(want)
	}
}

func TestClosedPanelsLetGoOfEarlierData(t *testing.T) {
	for _, change := range []string{"data line", "scale range"} {
		for _, keys := range []string{"enter home", "e", "h", "r g", "r g g", "c esc", "t", "f", "d enter", "w", "v", "m esc", "space I tab", "e esc h esc r esc t esc f"} {
			d := open(t, "data ruspini", "scale z", "k-max 3").hit(keys)
			old := weak.Make(&d.env.Work.Shown().Problem.Matrix.Columns[0][0])
			d.set(change)
			runtime.GC()
			if old.Value() != nil {
				t.Errorf("after %q and :%s the earlier data is still in memory", keys, change)
			}
			runtime.KeepAlive(d)
		}
	}
}
