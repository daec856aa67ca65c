package settings

import "github.com/kstep/kstep/engine"

// The names of the settings of the profile and rows panels.
const (
	Medians    Name = "medians"
	DetailName Name = "detail"
	Sort       Name = "sort"
	OrderName  Name = "order"
)

// Description is the state of the profile and rows panels.
type Description struct {
	Medians bool
	Detail  Detail
	Sort    string // a column of the table
	Order   Order
}

// Detail is the part of the profile that is shown even where the heat map needs its room.
type Detail string

// The details.
const (
	DetailNone       Detail = "none"
	DetailSpread     Detail = "spread"
	DetailRules      Detail = "rules"
	DetailComponents Detail = "components"
	DetailTable      Detail = "table" // in place of curves or pictures
)

// Order is which of a cluster's rows come first.
type Order string

// The orders. Highest and lowest are by the column of Sort.
const (
	OrderFile       Order = "file"
	OrderTypical    Order = "typical"
	OrderBorderline Order = "borderline"
	OrderOutlying   Order = "outlying"
	OrderHighest    Order = "highest"
	OrderLowest     Order = "lowest"
)

func descriptionSettings() []Setting {
	return []Setting{
		toggle(Setting{Name: Medians, Help: "show medians in the profile, not means", Commands: Explore | Report | Plot, Stage: StageView, defaultValue: defaultMedians},
			func(s *Settings) *bool { return &s.Describe.Medians }),
		choice(Setting{Name: DetailName, Help: "what the profile shows even in a small window", Commands: Explore, Stage: StageView},
			[]Detail{DetailNone, DetailSpread, DetailRules, DetailComponents, DetailTable}, func(s *Settings) *Detail { return &s.Describe.Detail }),
		verbatim(Setting{Name: Sort, Arg: "COLUMN", Help: "the column by which the rows panel sorts", Commands: Explore, Stage: StageView, OfColumn: true, resets: []Name{OrderName}},
			func(s *Settings) *string { return &s.Describe.Sort }),
		choice(Setting{Name: OrderName, Help: "which rows come first in the rows panel", Commands: Explore, Stage: StageView, defaultValue: defaultOrder},
			[]Order{OrderFile, OrderTypical, OrderBorderline, OrderOutlying, OrderHighest, OrderLowest}, func(s *Settings) *Order { return &s.Describe.Order }),
	}
}

func defaultMedians(s Settings) string {
	if s.Update == engine.UpdateMedian {
		return On
	}
	return Off
}

func defaultOrder(s Settings) string {
	if s.Describe.Sort != "" {
		return string(OrderHighest)
	}
	return string(OrderFile)
}
