package spec

// Chart is a line chart of values against whole numbers, such as within SS against k.
type Chart struct {
	Title, XLabel string
	First         int       // the x of Values[0]; each next value is one further
	Last          int       // the x axis runs at least to here, so that it holds still while values arrive
	Values        []float64 // NaN leaves a gap, and an infinity is shown as off the chart
	Errors        []float64 // if given, each value has a bar this far up and down
	Marks         []int     // the x values that a rule chose
	Cursor        int       // the highlighted x; 0 is none
	Level         float64   // if above 0 and among the values, a dotted line runs across at this height
	LevelName     string    // labels that line, and keeps it in sight whatever the values are
	// Provisional is how many values at the end are not final. A terminal shows them dashed or shaded.
	Provisional int

	Log bool // a log scale, on which values of 0 or less are off the chart
	// Fine draws bars under the line, at eight heights to a row. It does not apply to pictures or ASCII.
	Fine bool
	// FromZero has those bars rise from 0, so that a small change looks small.
	FromZero bool
	// Steps holds each value until the next, where a terminal draws in whole rows. A slope would there have steps
	// of its own, between the values.
	Steps bool
	// Indent, if above 0, suits the chart to a table below it, in a terminal. The plot starts at that column,
	// each x has an equal share of the rest, and the x axis is left out.
	Indent int
}

// Dendrogram is a tree of merges, or as much of it as has grown. Where its rows have no room, the lowest merges are
// folded into leaves, each drawn thick as far as the highest merge in it.
type Dendrogram struct {
	// Merges takes n rows to one cluster, lowest first but for inversions. If it does not, nothing is drawn.
	Merges []Merge
	// Done is how many of them are drawn; the rest keep their room. Newest makes the last of those stand out.
	Done   int
	Newest bool
	// TopDown draws the merges from Done on instead, as splits, and Newest then makes the first of those stand out.
	TopDown bool
	// K, if above 1, draws the cut that leaves so many clusters, at the height Cut, unless that is negative.
	K   int
	Cut float64

	Labels   []int32  // each row's palette slot; nil or negative is unassigned
	RowNames []string // nil, or one for each row
}

// Merge joins two clusters at a height. Cluster i below n is that row alone, and cluster n+i is made by merge i.
type Merge struct {
	Left, Right int
	Height      float64
}
