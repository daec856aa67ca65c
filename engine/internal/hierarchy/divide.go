package hierarchy

import (
	"cmp"
	"context"
	"slices"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/parallel"
)

// divide splits the widest cluster until every row is alone (DIANA: Kaufman and Rousseeuw 1990). It returns the splits
// as merges, the last first. Each is at the diameter of the cluster that was split.
func divide(ctx context.Context, t *table, meter *parallel.Meter) ([]clustering.Link, error) {
	var links []clustering.Link
	d := newDivider(t)
	clusters := []part{d.measure(t.clusters)} // from left to right
	for len(links) < len(t.clusters)-1 && ctx.Err() == nil {
		widest := slices.MaxFunc(clusters, func(a, b part) int { return cmp.Compare(a.diameter, b.diameter) })
		left, right := d.split(widest.rows, nil)
		if right[0] < left[0] {
			left, right = right, left
		}
		links = append(links, clustering.Link{A: left[0], B: right[0], Height: widest.diameter})
		place := slices.IndexFunc(clusters, func(p part) bool { return p.diameter == widest.diameter })
		clusters = slices.Replace(clusters, place, place+1, d.partsOf(widest, left, right)...)
		meter.Reach(1 - 1/float64(len(links))) // the first splits take most of the time
	}
	slices.Reverse(links)
	return links, ctx.Err()
}

// part is a cluster: its rows in order, and the greatest distance between two of them.
type part struct {
	rows     []int
	diameter float64
}

// divider keeps each row's summed distance to the rest of its cluster, and to the splinter group.
type divider struct {
	*table
	toRest, toSplinter []float64
}

func newDivider(t *table) divider {
	return divider{t, make([]float64, len(t.clusters)), make([]float64, len(t.clusters))}
}

// split begins a splinter group with the row that is farthest from the others on average. Rows then follow it one by
// one, for as long as any is nearer to the group than to the rest. watch, if not nil, is shown each round.
func (d divider) split(rows []int, watch func(clustering.Round)) (rest, splinter []int) {
	for rest = slices.Clone(rows); len(rest) > 1; {
		leaving, most := -1, 0.0
		for place, row := range rest {
			gain := d.toRest[row]
			if splinter != nil {
				gain = gain/float64(len(rest)-1) - d.toSplinter[row]/float64(len(splinter))
			}
			if gain > most || (splinter == nil && place == 0) {
				leaving, most = place, gain
			}
		}
		if watch != nil {
			watch(d.round(rest, splinter, leaving))
		}
		if leaving < 0 {
			break
		}
		row := rest[leaving]
		place, _ := slices.BinarySearch(splinter, row)
		rest, splinter = slices.Delete(rest, leaving, leaving+1), slices.Insert(splinter, place, row)
		d.moved(row, rest, splinter)
	}
	return rest, splinter
}

// moved renews the sums after a row has left. In a small cluster, where ties are common, it adds them up afresh, so
// that they round as in R's diana.
func (d divider) moved(row int, rest, splinter []int) {
	const fewRows = 100
	if len(rest)+len(splinter) > fewRows {
		for _, other := range rest {
			distance := d.between(row, other)
			d.toRest[other] -= distance
			d.toSplinter[other] += distance
		}
		return
	}
	d.measure(rest)
	for _, other := range rest {
		for _, gone := range splinter {
			d.toSplinter[other] += d.between(gone, other)
		}
	}
}

// measure sets the sums for a cluster that has no splinter group yet.
func (d divider) measure(rows []int) part {
	for _, row := range rows {
		d.toRest[row], d.toSplinter[row] = 0, 0
	}
	diameter := 0.0
	for place, a := range rows {
		sum, later := d.toRest[a], d.later[a]
		for _, b := range rows[place+1:] {
			distance := later[b-a-1]
			sum += distance
			d.toRest[b] += distance
			if distance > diameter {
				diameter = distance
			}
		}
		d.toRest[a] = sum
	}
	return part{rows, diameter}
}

// partsOf measures those halves of a cluster that can be split further.
func (d divider) partsOf(whole part, halves ...[]int) (parts []part) {
	for _, rows := range halves {
		switch {
		case len(rows) == 1:
		case whole.diameter == 0: // equal rows leave one by one, and measuring them each time would take cubic time
			parts = append(parts, part{rows: rows})
		default:
			parts = append(parts, d.measure(rows))
		}
	}
	return parts
}

func (d divider) round(rest, splinter []int, leaving int) clustering.Round {
	r := clustering.Round{Rows: slices.Clone(rest), Leaving: leaving}
	for _, row := range rest {
		r.ToRest = append(r.ToRest, d.toRest[row]/float64(len(rest)-1))
		if splinter != nil {
			r.ToSplinter = append(r.ToSplinter, d.toSplinter[row]/float64(len(splinter)))
		}
	}
	return r
}

// Rounds shows how divide splits a cluster of some rows, which are in order.
func Rounds(pairs metric.Pairs, rows []int) (rounds []clustering.Round) {
	t := &table{clusters: upTo(len(rows)), later: make([][]float64, len(rows))}
	for place, a := range rows {
		for _, b := range rows[place+1:] {
			t.later[place] = append(t.later[place], pairs.Between(a, b))
		}
	}
	d := newDivider(t)
	d.split(d.measure(t.clusters).rows, func(r clustering.Round) {
		r.Rows = pick(rows, r.Rows)
		rounds = append(rounds, r)
	})
	return rounds
}
