package layout

import (
	"slices"

	"github.com/kstep/kstep/datasets/internal/cell"
)

// markNumericNames finds a header that holds numbers, and from then on counts them as words.
func (h *head) markNumericNames() {
	for i := range min(len(h.lines)-1, mostLinesAbove) {
		l := &h.lines[i]
		if len(l.Cells) != h.width || 2*l.filled < h.lines[i+1].filled || l.isKey() {
			continue
		}
		h.columns = h.count(i + 1)
		if l.numbers == 0 {
			if used, _ := span(h.columns); l.filled >= used-1 && l.filled > 1 || used == 1 {
				return // a header of words
			}
			continue
		}
		if h.namesDespiteNumbers(l, h.lines[i+1:]) {
			for j, form := range l.forms {
				if form.IsNumber() {
					l.forms[j] = cell.Word
				}
			}
			l.words, l.numbers, l.numericNames = l.words+l.numbers, 0, true
		}
		return
	}
}

// namesDespiteNumbers knows lines such as "x,y,2020", "country,2019,2020", pandas' "0,1,2" and a spectrum's "400,410,420".
func (h *head) namesDespiteNumbers(l *line, below []line) bool {
	if h.wordsOverNumbers(l, 0) >= l.numbers {
		return true
	}
	var columns []int
	var values []float64
	for i, text := range l.Cells {
		value, form, _ := cell.Parse(text)
		if !form.IsNumber() {
			continue
		}
		if form != cell.ShortInteger && form != cell.LongInteger {
			return false
		}
		columns, values = append(columns, i), append(values, value)
	}
	step, even := evenStep(values)
	isYear := func(v float64, _ cell.Form) bool { return v >= 1800 && v <= 2100 }
	isInteger := func(_ float64, form cell.Form) bool { return form == cell.ShortInteger || form == cell.LongInteger }
	switch {
	case values[0] == 0 && len(l.Cells[0]) == 0 && h.columns[0].numeric() && (step == 1 || len(values) == 1 && string(below[0].Cells[0]) == "0"):
		return true // pandas' names above its index
	case len(values) < 2:
		return isYear(values[0], 0) && l.words > 0 && h.wordsOverNumbers(l, 0) > 0
	case isYear(slices.Min(values), 0) && isYear(slices.Max(values), 0) && (even || slices.IsSorted(values)):
		return seldom(below, columns, isYear)
	case !even || step <= 0:
		return false
	}
	counted := values[0] == 0 && step == 1 && len(below) >= 5
	labelled := h.wordsOverNumbers(l, 0) > 0 || l.words > 0 && values[0] >= 100
	return (len(values) > 3 || counted || labelled) && seldom(below, columns, isInteger)
}

func evenStep(values []float64) (step float64, even bool) {
	for i := 1; i < len(values); i++ {
		if step = values[1] - values[0]; values[i]-values[i-1] != step {
			return 0, false
		}
	}
	return step, step != 0
}

// seldom reports whether at most a third of the numbers in the given columns are like that.
func seldom(lines []line, columns []int, like func(float64, cell.Form) bool) bool {
	var all, alike int
	for _, l := range lines {
		for _, i := range columns {
			if i < len(l.Cells) && l.forms[i].IsNumber() {
				value, form, _ := cell.Parse(l.Cells[i])
				if all++; like(value, form) {
					alike++
				}
			}
		}
	}
	return all > 0 && 3*alike <= all
}
