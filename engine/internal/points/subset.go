package points

import "slices"

// NoCluster is the label of a row that is in no cluster.
const NoCluster = -1

// Subset copies some rows into a set of their own.
func (s *Set) Subset(rows []int) *Set {
	subset := unchecked(s.ColumnsOf(rows))
	if s.Given == nil {
		return subset
	}
	subset.Given = NewMatrix(len(rows), len(rows))
	for i, row := range rows {
		for j, other := range rows {
			subset.Given[i][j] = s.Given[row][other]
		}
	}
	return subset
}

// Clustered returns the rows that have a cluster, and their labels. If all have one, it copies nothing.
func (s *Set) Clustered(labels []int32) (*Set, []int32) {
	if !slices.Contains(labels, NoCluster) {
		return s, labels
	}
	var rows []int
	var kept []int32
	for row, label := range labels {
		if label != NoCluster {
			rows, kept = append(rows, row), append(kept, label)
		}
	}
	return s.Subset(rows), kept
}
