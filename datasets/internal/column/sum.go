package column

import "github.com/kstep/kstep/datasets/internal/cell"

// Sum returns the sum and the count of a column's numbers, read with the given decimal mark.
func (b *Batch) Sum(column int, mark cell.Mark) (sum float64, count int) {
	values, forms, width := b.values, b.forms[:len(b.values)], len(b.spec.Names)
	asParsed := formSet(1<<cell.EitherPoint - 1)
	if mark == cell.PointMark {
		asParsed |= 1 << cell.EitherPoint
	}
	for at := uint(column); at < uint(len(values)); at += uint(width) {
		if form := forms[at]; asParsed.has(form) {
			sum, count = sum+values[at], count+1
		} else if form.IsNumber() {
			sum, count = sum+mark.Settle(values[at], form), count+1
		}
	}
	return sum, count
}

// Marks returns the decimal mark of each column, as far as this batch alone shows it.
func (b *Batch) Marks() []MarkChoice {
	profile := NewProfile(b.spec)
	profile.Add(b)
	return profile.MarkChoices()
}
