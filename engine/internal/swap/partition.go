package swap

import (
	"math"
	"slices"
)

// Points holds the data row by row, since the search reads scattered rows.
type Points struct {
	values  []float64
	weights []float64 // whole numbers, so that their sums are exact
	dims    int
}

// NewWeighted copies points of which each stands for a number of rows, 1 or more.
func NewWeighted(points [][]float64, counts []int) *Points {
	weights := make([]float64, len(counts))
	for i, count := range counts {
		weights[i] = float64(count)
	}
	return &Points{slices.Concat(points...), weights, len(points[0])}
}

// NewPoints copies the columns.
func NewPoints(columns [][]float64) *Points {
	dims := len(columns)
	values := make([]float64, dims*len(columns[0]))
	for j, column := range columns {
		for row, value := range column {
			values[row*dims+j] = value
		}
	}
	return &Points{values, slices.Repeat([]float64{1}, len(columns[0])), dims}
}

// distanceOverhead is the fixed cost of measuring a distance, in the unit of work, which is one column read.
const distanceOverhead = 6

// A partition is a clustering whose centroids and within SS follow every move of a point.
// Moves since the last call of keep can be undone.
type partition struct {
	*Points
	labels   []int32
	members  [][]int32
	position []int32   // each row's position among its cluster's members
	sizes    []float64 // per cluster, the weight of its members
	centers  []float64
	radius   []float64 // per cluster, the squared distance of its farthest member
	scatter  []float64 // per cluster, its within SS when last measured
	within   float64
	work     int64 // columns read in distances
	budget   int64 // the work at which polishing stops

	// clock counts the changes to clusters. changedAt and checkedAt hold when each cluster last changed, and when it
	// last looked for rivals. Two clusters need not be compared again until one of them changes.
	clock                int64
	changedAt, checkedAt []int64

	// These fields hold the state at the last call of keep, and what undo needs to return to it.
	keptAt                               int64
	keptWithin                           float64
	keptCenters, keptRadius, keptScatter []float64
	touched                              []int32 // clusters changed since keptAt
	undoLog                              []placement
	rivals                               []rival
}

// A placement puts a row in a cluster.
type placement struct{ row, cluster int32 }

// newPartition needs labels that leave none of the k clusters empty.
func newPartition(data *Points, labels []int32, k int) *partition {
	dims := data.dims
	p := &partition{
		Points: data, budget: math.MaxInt64,
		labels: slices.Clone(labels), members: make([][]int32, k), position: make([]int32, len(labels)),
		centers: make([]float64, k*dims), radius: make([]float64, k), scatter: make([]float64, k),
		sizes: make([]float64, k), changedAt: make([]int64, k), checkedAt: make([]int64, k),
		keptCenters: make([]float64, k*dims), keptRadius: make([]float64, k), keptScatter: make([]float64, k),
	}
	for row, cluster := range labels {
		p.position[row] = int32(len(p.members[cluster]))
		p.members[cluster] = append(p.members[cluster], int32(row))
		p.sizes[cluster] += data.weights[row]
	}
	for cluster := range int32(k) {
		p.touch(cluster)
	}
	p.recount()
	return p
}

// recount works out the centroids and the within SS of the changed clusters afresh. The running updates lose much of
// their precision when an outlier joins a cluster and leaves it again.
func (p *partition) recount() {
	for _, cluster := range p.touched {
		members, center := p.members[cluster], p.center(cluster)
		origin := p.point(members[0])
		clear(center)
		for _, row := range members {
			for j, value := range p.point(row) {
				center[j] += float64(p.weights[row] * (value - origin[j]))
			}
		}
		for j, value := range origin {
			center[j] = value + center[j]/p.size(cluster)
		}
		p.work += int64(len(members) * (p.dims + distanceOverhead))
		p.measure(cluster)
	}
	p.within = 0
	for _, scatter := range p.scatter {
		p.within += scatter
	}
}

// measure updates a cluster's radius and scatter.
func (p *partition) measure(cluster int32) {
	radius, scatter, center := 0.0, 0.0, p.center(cluster)
	for _, row := range p.members[cluster] {
		distance := p.distance(p.point(row), center)
		scatter += float64(p.weights[row] * distance)
		if distance > radius {
			radius = distance
		}
	}
	p.radius[cluster], p.scatter[cluster] = radius, scatter
}

func (p *partition) point(row int32) []float64 {
	return p.values[int(row)*p.dims:][:p.dims]
}

func (p *partition) center(cluster int32) []float64 {
	return p.centers[int(cluster)*p.dims:][:p.dims]
}

func (p *partition) size(cluster int32) float64 { return p.sizes[cluster] }

func (p *partition) distance(a, b []float64) float64 {
	p.work += int64(len(a) + distanceOverhead)
	sum := 0.0
	b = b[:len(a)]
	for j, value := range a {
		sum += float64((value - b[j]) * (value - b[j]))
	}
	return sum
}

// centroids returns a copy of the centroids.
func (p *partition) centroids() [][]float64 {
	centroids := make([][]float64, len(p.members))
	for cluster := range centroids {
		centroids[cluster] = slices.Clone(p.center(int32(cluster)))
	}
	return centroids
}

func (p *partition) touch(cluster int32) {
	if p.changedAt[cluster] <= p.keptAt {
		p.touched = append(p.touched, cluster)
	}
	p.clock++
	p.changedAt[cluster] = p.clock
}

// place puts a row in a cluster, and leaves the centroids and the within SS as they are.
func (p *partition) place(row, to int32) {
	from := p.labels[row]
	last := len(p.members[from]) - 1
	filler := p.members[from][last]
	p.members[from][p.position[row]], p.position[filler] = filler, p.position[row]
	p.members[from] = p.members[from][:last]
	p.labels[row], p.position[row] = to, int32(len(p.members[to]))
	p.members[to] = append(p.members[to], row)
	p.sizes[from] -= p.weights[row]
	p.sizes[to] += p.weights[row]
}

// move transfers a row, unless it is the last of its cluster.
func (p *partition) move(row, to int32) {
	from, weight := p.labels[row], p.weights[row]
	remaining, joined := p.size(from)-weight, p.size(to)+weight
	if remaining == 0 || from == to {
		return
	}
	point, source, target := p.point(row), p.center(from), p.center(to)
	leave, join := weight/remaining, weight/joined
	p.within += float64(weight*p.distance(point, target)*(1-join)) - float64(weight*p.distance(point, source)*(1+leave))
	for j, value := range point {
		source[j] -= float64((value - source[j]) * leave)
		target[j] += float64((value - target[j]) * join)
	}
	p.work += int64(4 * (p.dims + distanceOverhead))
	p.undoLog = append(p.undoLog, placement{row, from})
	p.place(row, to)
	p.touch(from)
	p.touch(to)
}

// keep makes the present state the one that undo returns to.
func (p *partition) keep() {
	for _, cluster := range p.touched {
		copy(p.keptCenters[int(cluster)*p.dims:], p.center(cluster))
		p.keptRadius[cluster], p.keptScatter[cluster] = p.radius[cluster], p.scatter[cluster]
	}
	p.keptWithin = p.within
	p.forget()
}

func (p *partition) undo() {
	for _, was := range slices.Backward(p.undoLog) {
		p.place(was.row, was.cluster)
	}
	for _, cluster := range p.touched {
		copy(p.center(cluster), p.keptCenters[int(cluster)*p.dims:])
		p.radius[cluster], p.scatter[cluster] = p.keptRadius[cluster], p.keptScatter[cluster]
	}
	p.within = p.keptWithin
	p.forget()
}

func (p *partition) forget() {
	for cluster := range p.checkedAt {
		p.checkedAt[cluster] = p.clock
	}
	p.keptAt, p.touched, p.undoLog = p.clock, p.touched[:0], p.undoLog[:0]
}
