package engine

import "context"

// RandomPoints starts from k rows drawn at random, the same that R's kmeans draws.
const RandomPoints Init = "random-points"

func drawRandomPoints(_ context.Context, dr drawing) (opening, error) {
	d, k := dr.data, dr.config.K
	if dr.config.Starts == 1 {
		if rows := dr.random.sample(d.rows, k); d.allDiffer(rows) {
			return d.openingAt(rows), nil
		}
	}
	unique := d.uniqueRows()
	rows := dr.random.sample(len(unique), k)
	for i, place := range rows {
		rows[i] = int(unique[place])
	}
	return d.openingAt(rows), nil
}

func (d *Data) allDiffer(rows []int) bool {
	for i, row := range rows {
		if d.repeatsAny(row, rows[:i]) {
			return false
		}
	}
	return true
}
