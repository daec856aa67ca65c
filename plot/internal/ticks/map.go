package ticks

import (
	"math"
	"slices"
	"strconv"

	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/plot/spec"
)

// Across returns the axis as it is marked along a cloud's X. On a map, longitudes begin again past the date line.
func (a Axis) Across(cloud *spec.Cloud) Axis {
	west, isMap := cloud.Map()
	if !isMap {
		return a
	}
	var marked Axis
	for _, tick := range a.Ticks {
		longitude := tick.Value
		if longitude != west+360 {
			longitude = math.Round(num.WrapDegrees(longitude, west)*1e9)/1e9 + 0
		}
		marked.Ticks = append(marked.Ticks, Tick{tick.Value, strconv.FormatFloat(longitude, 'f', -1, 64)})
	}
	return marked
}

// Up returns the axis as it is marked along a cloud's Y. On a map, there is no latitude beyond the poles.
func (a Axis) Up(cloud *spec.Cloud) Axis {
	if _, isMap := cloud.Map(); isMap {
		a.Ticks = slices.DeleteFunc(slices.Clone(a.Ticks), func(tick Tick) bool { return math.Abs(tick.Value) > 90 })
	}
	return a
}
