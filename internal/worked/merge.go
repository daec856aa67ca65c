package worked

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/text"
)

func (w Solution) linkageRules() []Block {
	rules := fmt.Sprintf("Distances are %s.", text.Capital(string(w.settings.Distance)))
	if w.settings.Distance.Power() == 0 {
		rules = "Distances are as given."
	}
	if w.problem.IsScaled() {
		rules += " They are of the columns as they are fitted, not in the data's own units."
	}
	formula := map[engine.Linkage]Span{
		engine.SingleLinkage:   function("min", "PR", "QR"),
		engine.CompleteLinkage: function("max", "PR", "QR"),
		engine.AverageLinkage:  formulaOf("(p×PR + q×QR)/(p+q)"),
		engine.WardLinkage:     w.root("((p+r)×PR² + (q+r)×QR² − r×PQ²)/(p+q+r)"),
	}[w.settings.Linkage]
	rule := paragraph("Take clusters P, Q and R, of p, q and r points, and write PR for the distance from P to R. With %s linkage, the merger of P and Q is this far from R:", w.settings.Linkage)
	rule.Details = []Line{{w.withSigns(formula)}}
	return []Block{paragraph("%s Each point begins as a cluster. The least distance in the table is marked, and those two clusters merge.", rules), rule}
}

// mergeSection works out one merge: the table, its least entry, and each entry that the next table gains.
func (w Solution) mergeSection(ctx context.Context, tree engine.Tree, i int) (Section, error) {
	before, err := w.TableBefore(ctx, tree, i)
	if err != nil {
		return Section{}, err
	}
	after, err := w.TableBefore(ctx, tree, i+1)
	if err != nil {
		return Section{}, err
	}
	merge, merged := tree.Merge(i), tree.Len()+1+i
	pair := []int{slices.Index(before.Clusters, merge.Left), slices.Index(before.Clusters, merge.Right)}
	slices.Sort(pair)
	p, q := pair[0], pair[1]
	statement := Block{Line: Line{
		plain("%s and %s merge at height ", w.name(tree, before.Clusters[p], widestName), w.name(tree, before.Clusters[q], widestName)),
		strong(Figure(merge.Height, 4)), plain(".%s", tieNote(before, merge.Height)),
	}}
	if len(after.Clusters) > 1 {
		statement.Line = append(statement.Line, plain(" From %s:", w.name(tree, merged, widestHeading)))
	}
	for place, other := range after.Clusters {
		if other == merged {
			continue
		}
		r, size := slices.Index(before.Clusters, other), func(place int) int { return len(tree.Rows(before.Clusters[place])) }
		formula, exact := w.newEntry(before.Distances[p][r], before.Distances[q][r], merge.Height, size(p), size(q), size(r))
		statement.Details = append(statement.Details, Line{
			plain("to %s: ", w.name(tree, other, widestHeading)), formula, plain(" "), equals(exact), strong(Figure(after.Distances[p][place], 4)),
		})
	}
	return Section{Title: fmt.Sprintf("Merge %d", i+1), Assign: []Block{w.triangle(tree, before, pair)}, Update: []Block{statement}}, nil
}

func tieNote(table MergeTable, least float64) string {
	ties := 0
	for i, row := range table.Distances {
		for _, distance := range row[:i] {
			if engine.SameCost(distance, least) {
				ties++
			}
		}
	}
	if ties < 2 {
		return ""
	}
	return fmt.Sprintf(" A tie: %d pairs are that near, and R's hclust also takes this one.", ties)
}

// newEntry writes the linkage's formula with its numbers, and reports whether they give its result as they are written.
func (w Solution) newEntry(toP, toQ, between float64, p, q, r int) (formula Span, exact bool) {
	a, b, c := Figure(toP, 4), Figure(toQ, 4), Figure(between, 4)
	isExact := func(written string, value float64) bool {
		read, _ := strconv.ParseFloat(written, 64)
		return read == value
	}
	exact = isExact(a, toP) && isExact(b, toQ)
	switch w.settings.Linkage {
	case engine.SingleLinkage:
		return function("min", a, b), true
	case engine.CompleteLinkage:
		return function("max", a, b), true
	case engine.AverageLinkage:
		return w.withSigns(fraction(fmt.Sprintf("(%s + %s)", times(p, a), times(q, b)), p+q)), exact
	default:
		sum := fraction(fmt.Sprintf("(%s² + %s² − %s²)", times(p+r, a), times(q+r, b), times(r, c)), p+q+r)
		formula = w.root(sum.Text)
		formula.math = `\sqrt{` + sum.math + "}"
		return w.withSigns(formula), exact && isExact(c, between)
	}
}

func function(name, a, b string) Span {
	formula := formulaOf(fmt.Sprintf("%s(%s, %s)", name, a, b))
	formula.math = `\` + formula.math
	return formula
}

func times(count int, number string) string {
	if count == 1 {
		return number
	}
	return strconv.Itoa(count) + "×" + number
}

// withSigns spells multiplication for LaTeX, and for ASCII if that is asked for.
func (w Solution) withSigns(formula Span) Span {
	formula.math = strings.ReplaceAll(formula.math, "×", `\times `)
	if w.settings.ASCII {
		formula.Text = strings.ReplaceAll(formula.Text, "×", "*")
	}
	return formula
}

// triangle sets the lower half of a table, and marks the entry of a pair of places in it, if given.
func (w Solution) triangle(tree engine.Tree, t MergeTable, pair []int) Block {
	write, last := alike(slices.Concat(t.Distances...)), len(t.Clusters)-1
	withRoom := func(column int, cell Span) Line { // for the mark, which is not wanted at the end of every line
		if column == last-1 && !slices.Equal(pair, []int{last - 1, last}) {
			return Line{cell}
		}
		return Line{cell, plain(" ")}
	}
	table := [][]Line{{{}}}
	for j, cluster := range t.Clusters[:last] {
		table[0] = append(table[0], withRoom(j, muted(w.name(tree, cluster, widestHeading))))
	}
	for i := 1; i <= last; i++ {
		row := make([]Line, 1+last)
		row[0] = Line{muted(w.name(tree, t.Clusters[i], widestHeading))}
		for j, distance := range t.Distances[i][:i] {
			row[1+j] = withRoom(j, plain("%s", write(distance)))
			if slices.Equal(pair, []int{j, i}) {
				row[1+j] = Line{{Text: write(distance), Kind: Nearest}}
			}
		}
		table = append(table, row)
	}
	return Block{Table: table, LeftColumns: 1}
}
