package spec

// HeatMap is a table in colours. Rows and columns that have no room are averaged with their neighbours.
type HeatMap struct {
	Columns []string
	Groups  []Group // the rows, from the top
	// Mean returns each column's mean over the rows from first to last-1.
	Mean    func(first, last int) []float64
	RowName func(row int) string
	// Tree, if set, is drawn beside the rows, which have to be in the order of its leaves.
	Tree *Dendrogram
	// The deepest blue and orange lie Reach below and above Middle. If Reach is 0, it suits the cells that are drawn.
	Middle, Reach float64
	Measure       string // says what the values are, beside the legend
}

// Group is some rows of a HeatMap that stand together.
type Group struct {
	Name       string
	Rows, Slot int // a negative Slot is rows in no cluster
}

// Profiles is a curve or a square picture for each cluster, all on one scale.
type Profiles struct {
	Columns []string
	// Side, if above 0, makes pictures of so many pixels a side, which are read in rows from the top left.
	Side     int
	Clusters []Profile // by palette slot
	Measure  string    // says what the values are, below them
	Chosen   int       // a terminal points at this cluster, and keeps it in sight
}

// Profile is one cluster's value in each column, with a band from Low to High around a curve. NaN leaves a gap.
type Profile struct {
	Name              string
	Values, Low, High []float64
}
