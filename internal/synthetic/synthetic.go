// Package synthetic makes the points of scikit-learn's make_blobs, make_moons and make_circles, from a typed call.
package synthetic

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/kstep/kstep/internal/num/numpy"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/typed"
)

// GroupColumn holds what scikit-learn returns as y.
const GroupColumn = "group"

// Data is what a call gives.
type Data struct {
	Function string
	// Python is the call, spelled so that it returns X and y.
	Python string
	Groups int
	// CSV has the columns x1, x2, … in full, and GroupColumn.
	CSV []byte
}

// function lists its arguments, of which the first so many are positional.
type function struct {
	names      []string
	positional int
	draw       func(*arguments, *numpy.RandomState) []point
}

var functions = map[string]function{
	"make_blobs": {strings.Fields(`n_samples n_features centers cluster_std center_box shuffle random_state
		return_centers`), 2, blobs},
	"make_moons":   {strings.Fields("n_samples shuffle noise random_state"), 1, moons},
	"make_circles": {strings.Fields("n_samples shuffle noise random_state factor"), 1, circles},
}

type point struct {
	at    []float64
	group int
}

// Make reads a call, and draws its points.
func Make(source string) (Data, error) {
	call, err := typed.ParseCall(source)
	f, known := functions[call.Function]
	switch {
	case !known:
		return Data{}, fmt.Errorf("kstep has make_blobs, make_moons and make_circles, but no %s: "+
			"save its points as CSV in Python, and open that", call.Function)
	case err != nil:
		return Data{}, fmt.Errorf("%s: %w", call.Function, err)
	}
	a := bind(f, call.Arguments)
	points := f.draw(a, numpy.New(a.seed()))
	if a.err != nil {
		return Data{}, fmt.Errorf("%s: %w", call.Function, a.err)
	}
	data := Data{Function: call.Function, Python: call.Function + "(" + strings.Join(a.spelled, ", ") + ")"}
	for j := range points[0].at {
		data.CSV = fmt.Appendf(data.CSV, "x%d,", j+1)
	}
	data.CSV = append(data.CSV, GroupColumn+"\n"...)
	for _, p := range points {
		for _, value := range p.at {
			data.CSV = append(append(data.CSV, text.Exact(value)...), ',')
		}
		data.CSV = append(strconv.AppendInt(data.CSV, int64(p.group), 10), '\n')
		data.Groups = max(data.Groups, p.group+1)
	}
	return data, nil
}
