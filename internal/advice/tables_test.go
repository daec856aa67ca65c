package advice

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/kstep/kstep/internal/analysis"
)

// generated is a table with known groups, which its methods fill a few columns at a time.
type generated struct {
	*rand.Rand
	k      int
	groups []int
	names  []string
	cells  [][]string // by column
	encode []string
}

func newGenerated(seed uint64, shape string) *generated {
	var key [32]byte
	copy(key[:], fmt.Sprint(seed, shape))
	g := &generated{Rand: rand.New(rand.NewChaCha8(key))}
	g.k = 2 + g.IntN(4)
	unit := []int{25, 50, 120}[g.IntN(3)]
	for group := range g.k {
		g.groups = append(g.groups, slices.Repeat([]int{group}, unit+g.IntN(2*unit))...)
	}
	g.Shuffle(len(g.groups), func(a, b int) { g.groups[a], g.groups[b] = g.groups[b], g.groups[a] })
	return g
}

// shrink keeps some dozens of the rows, which are in random order.
func (g *generated) shrink() { g.groups = g.groups[:min(len(g.groups), g.k*(11+g.IntN(30)))] }

func (g *generated) between(low, high float64) float64 { return low + (high-low)*g.Float64() }

func (g *generated) add(name string, cell func(group int) string) {
	var cells []string
	for _, group := range g.groups {
		cells = append(cells, cell(group))
	}
	g.names, g.cells = append(g.names, name), append(g.cells, cells)
}

// A form turns normal values about 0 into those of one column.
type form func() func(z float64) float64

func (g *generated) inUnit(unit float64) form {
	return func() func(float64) float64 { return func(z float64) float64 { return unit * (z + 30) } }
}

func (g *generated) anyUnit() func(float64) float64 {
	return g.inUnit(math.Pow(10, g.between(-1, 4)))()
}

func (g *generated) money() func(float64) float64 {
	size, skew := math.Pow(10, g.between(2, 3.5)), g.between(0.3, 0.7)
	return func(z float64) float64 { return math.Round(size * math.Exp(skew*z)) }
}

// measure adds columns in which the two nearest groups are so many standard deviations apart. With 0 they are noise.
func (g *generated) measure(columns int, apart float64, of form) {
	centers := g.centers(columns)
	for j := range columns {
		value := of()
		g.add(fmt.Sprint("v", len(g.names)+1), func(group int) string {
			return fmt.Sprintf("%.7g", value(apart*centers[group][j]+g.NormFloat64()))
		})
	}
}

// centers returns the most evenly spread of some random sets of centres, with the nearest two 1 apart.
func (g *generated) centers(columns int) (best [][]float64) {
	widest := 0.0
	for range 20 {
		centers, least := make([][]float64, g.k), math.Inf(1)
		for c := range centers {
			for range columns {
				centers[c] = append(centers[c], g.between(-1, 1))
			}
			for _, other := range centers[:c] {
				var squared float64
				for j := range other {
					squared += (other[j] - centers[c][j]) * (other[j] - centers[c][j])
				}
				least = min(least, math.Sqrt(squared))
			}
		}
		if least > widest {
			best, widest = centers, least
		}
	}
	for _, center := range best {
		for j := range center {
			center[j] /= widest
		}
	}
	return best
}

func (g *generated) signal(of form) { g.measure(2+g.IntN(4), g.between(4, 7), of) }

// choice adds a column that has nothing to do with the groups. Its last value has the given share of the rows.
func (g *generated) choice(name string, share float64, values ...string) {
	g.add(name, func(int) string {
		if g.Float64() < share {
			return values[len(values)-1]
		}
		return values[g.IntN(len(values)-1)]
	})
}

func (g *generated) flags() {
	for i := range 1 + g.IntN(3) {
		g.choice(fmt.Sprint("has", i), []float64{0.01, 0.03, 0.1, 0.4}[g.IntN(4)], "0", "1")
	}
}

func (g *generated) category() {
	g.choice("channel", 0.02, "shop", "web", "phone")
	g.encode = append(g.encode, "channel")
}

// bands adds one wide column, along which the groups lie at even steps.
func (g *generated) bands() {
	apart := g.between(3.5, 8)
	g.add("pay", func(group int) string { return fmt.Sprintf("%.0f", 900*(10+apart*float64(group)+g.NormFloat64())) })
}

// clutter adds narrow columns of several kinds, which have nothing to do with the groups.
func (g *generated) clutter() {
	for i := range 1 + g.IntN(4) {
		switch name := fmt.Sprint("other", i); g.IntN(5) {
		case 0:
			g.measure(1, 0, g.inUnit(1))
		case 1:
			g.add(name, func(int) string { return fmt.Sprintf("%.2f", math.Exp(g.NormFloat64())) })
		case 2:
			g.add(name, func(int) string { return fmt.Sprint(int(g.ExpFloat64() / 2)) })
		case 3:
			g.choice(name, 0.06, "0", "1")
		case 4:
			g.choice(name, 0.2, "1", "2", "3", "4", "5")
		}
	}
}

// spoil overwrites cells in the first two columns, which are measurements.
func (g *generated) spoil(count int, with func(old string) string) {
	for range count {
		column, row := g.cells[g.IntN(2)], g.IntN(len(g.groups))
		column[row] = with(column[row])
	}
}

func (g *generated) outliers() {
	g.spoil(1+g.IntN(2+len(g.groups)/150), func(old string) string {
		var value float64
		_, _ = fmt.Sscan(old, &value) // a gap counts as 0
		return fmt.Sprintf("%.7g", value*g.between(10, 100))
	})
}

func (g *generated) gaps() {
	g.spoil(int(g.between(0.03, 0.3)*float64(len(g.groups))), func(string) string { return "" })
}

func (g *generated) source() *analysis.Source {
	lines := []string{strings.Join(g.names, ",") + ",class"}
	for row, group := range g.groups {
		var line string
		for _, column := range g.cells {
			line += column[row] + ","
		}
		lines = append(lines, fmt.Sprint(line, "g", group))
	}
	return analysis.InMemory("table", []byte(strings.Join(lines, "\n")))
}

// shapes are the kinds of table. leastGain is what the advice must add to the mean adjusted Rand index.
var shapes = []struct {
	name      string
	leastGain float64
	fill      func(g *generated)
}{
	{"one unit", 0, func(g *generated) { g.signal(g.inUnit(1)) }},
	{"mixed units", 0.15, func(g *generated) { g.signal(g.anyUnit) }},
	{"wide noise", 0.6, func(g *generated) { g.signal(g.inUnit(1)); g.measure(1, 0, g.inUnit(500)) }},
	{"narrow noise", -0.02, func(g *generated) {
		g.measure(1+g.IntN(2), g.between(4, 7), g.inUnit(100))
		g.measure(2+g.IntN(7), 0, g.inUnit(1))
	}},
	{"skewed", 0.25, func(g *generated) { g.signal(g.money) }},
	{"skewed and plain", 0.25, func(g *generated) { g.signal(g.money); g.signal(g.anyUnit) }},
	{"skewed noise", -0.02, func(g *generated) {
		g.signal(g.inUnit(1000))
		g.measure(1+g.IntN(3), 0, func() func(float64) float64 { return func(z float64) float64 { return 50 * math.Exp(z) } })
	}},
	{"flags", 0.1, func(g *generated) { g.signal(g.anyUnit); g.flags() }},
	{"a category", 0.1, func(g *generated) { g.signal(g.anyUnit); g.category() }},
	{"a rare answer", 0.1, func(g *generated) { g.signal(g.anyUnit); g.choice("answer", 0.02, "1", "2") }},
	{"ratings", 0, func(g *generated) { g.signal(g.anyUnit); g.choice("stars", 0.2, "1", "2", "3", "4", "5") }},
	{"codes", 0.3, func(g *generated) { g.signal(g.inUnit(1)); g.choice("region", 0.25, "10", "20", "30", "40") }},
	{"outliers", 0.2, func(g *generated) { g.signal(g.inUnit(1)); g.outliers() }},
	{"gaps", -0.05, func(g *generated) { g.signal(g.inUnit(1)); g.gaps() }},
	{"overlapping", 0.2, func(g *generated) { g.measure(2+g.IntN(4), g.between(2, 3.5), g.anyUnit); g.flags() }},
	{"telling flags", 0, func(g *generated) {
		g.measure(1+g.IntN(2), 0, g.inUnit(0.01))
		for own := range g.k {
			g.add(fmt.Sprint("is", own), func(group int) string { return map[bool]string{true: "1", false: "0"}[group == own] })
		}
	}},
	{"a small far group", 0, func(g *generated) {
		for row := range 4 + len(g.groups)/200 {
			g.groups[row] = g.k
		}
		g.k++
		g.signal(g.inUnit(1))
		g.add("far", func(group int) string { return fmt.Sprintf("%.4f", 30+g.NormFloat64()+float64(60*(group/(g.k-1)))) })
	}},
	{"bands in clutter", -0.02, func(g *generated) { g.shrink(); g.bands(); g.clutter() }},
	{"skewed in clutter", 0.25, func(g *generated) { g.shrink(); g.signal(g.money); g.clutter() }},
	{"small, in mixed units", 0.15, func(g *generated) { g.shrink(); g.signal(g.anyUnit) }},
	{"small, with wide noise", 0.6, func(g *generated) {
		g.shrink()
		g.signal(g.inUnit(1))
		g.measure(1, 0, g.inUnit(500))
	}},
	{"small, with outliers", 0.3, func(g *generated) { g.shrink(); g.signal(g.inUnit(1)); g.outliers() }},
	{"a group of two", 0, func(g *generated) {
		g.shrink()
		g.groups[0], g.groups[1] = g.k, g.k
		g.k++
		g.signal(g.inUnit(1))
	}},
	{"telling codes", 0, func(g *generated) {
		g.measure(2+g.IntN(3), g.between(0, 3), g.inUnit(1))
		step := []int{10, 100}[g.IntN(2)] // at steps of 1 the codes decide only in part, and are still advised away
		g.add("region", func(group int) string { return fmt.Sprint(step * (group + 1)) })
	}},
	{"heavy tails", 0, func(g *generated) {
		g.signal(func() func(float64) float64 {
			return func(z float64) float64 { return z + g.NormFloat64()/(0.05+g.Float64())/4 }
		})
	}},
	{"everything", 0.25, func(g *generated) {
		g.signal(g.anyUnit)
		g.signal(g.money)
		g.measure(1+g.IntN(2), 0, g.anyUnit)
		g.flags()
		g.category()
		g.outliers()
		g.gaps()
	}},
}
