package engine

// Lloyd's algorithm (Lloyd 1982, "Least squares quantization in PCM") repeats two steps until nothing changes.
// Neither step can raise the within sum of squares, so it always comes to an end.

// assign is the first step: each point joins the cluster of its nearest centroid.
func (s *state) assign() {
	point := make([]float64, s.data.Dims())
	for row := range s.data.Rows() {
		s.data.readRow(point, row)
		nearest, _ := Nearest(point, s.centers)
		s.move(row, nearest)
	}
}

// update is the second step: each centroid moves to the mean of its points.
func (s *state) update() {
	for j, column := range s.data.columns {
		totals := s.data.newTotals(j, len(s.centers))
		totals.addAll(column, s.labels)
		for cluster, centroid := range s.centers {
			centroid[j] = totals.mean(cluster, s.sizes[cluster])
		}
	}
}

// Nearest finds the centre that is nearest to point. A tie goes to the lowest number. Without centres it returns -1.
//
// Every centre must be as long as point. That is not checked: a shorter one panics, and the rest of a longer one is ignored.
func Nearest(point []float64, centers [][]float64) (cluster int, squaredDistance float64) {
	cluster = -1
	for candidate, center := range centers {
		if distance := distanceSquared(point, center); candidate == 0 || distance < squaredDistance {
			cluster, squaredDistance = candidate, distance
		}
	}
	return cluster, squaredDistance
}

// distanceSquared is Pythagoras' theorem, without the root.
func distanceSquared(a, b []float64) float64 {
	var sum float64
	for j := range a {
		difference := a[j] - b[j]
		sum += float64(difference * difference) // the conversion makes every processor round alike
	}
	return sum
}
