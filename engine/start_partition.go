package engine

import "context"

// RandomPartition draws a cluster for each row in turn, and starts from their means. A cluster that draws no row is
// empty in iteration 0, and gets the remedy that Config.Empty names.
const RandomPartition Init = "random-partition"

func drawRandomPartition(_ context.Context, dr drawing) (opening, error) {
	d, k := dr.data, dr.config.K
	labels := make([]int32, d.rows)
	for row := range labels {
		labels[row] = int32(dr.random.index(k))
	}
	dr.release()

	s := &state{data: d, config: dr.config, workers: dr.workers, labels: labels, sizes: clusterSizes(labels, k)}
	s.centers = d.means(labels, k, dr.workers)
	s.centersBefore = s.centers
	s.noticeEmpties()
	if s.end == ClusterEmpty {
		for _, event := range s.empties {
			s.centers[event.Cluster] = d.Mean() // it has no mean of its own, but has to be shown somewhere
		}
	} else if len(s.empties) > 0 {
		s.remedyEmpties()
		s.centers = d.means(labels, len(s.centers), dr.workers)
	}
	return opening{Start: Start{Centers: s.centers}, labels: labels, empties: s.empties, end: s.end}, nil
}
