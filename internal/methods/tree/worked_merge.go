package tree

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/worked"
)

func (w solution) linkageRules() doc.Document {
	rules := fmt.Sprintf("Distances are %s.", w.DistanceName())
	if w.Problem.IsGiven() {
		rules = "Distances are as given."
	}
	if w.Settings.Distance.IsPrepared() {
		rules += w.Units()
	} else if w.Problem.IsScaled() {
		rules += " They are of the columns as they are fitted, not in the data's own units."
	}
	if w.Settings.Linkage == engine.DivisiveLinkage {
		return doc.Document{
			doc.Say("%s All points begin as one cluster. A cluster's diameter is the greatest distance in it, "+
				"and the widest cluster splits, at that height.", rules),
			doc.Say("The point with the greatest mean distance to the rest leaves, and begins a splinter group. " +
				"Then the point that is nearer to that group than to the rest by the most follows, " +
				"until none is nearer."),
		}
	}
	formula := map[engine.Linkage]doc.Span{
		engine.SingleLinkage:   doc.Function("min", "PR", "QR"),
		engine.CompleteLinkage: doc.Function("max", "PR", "QR"),
		engine.AverageLinkage:  doc.Formula("(p×PR + q×QR)/(p+q)"),
		engine.WardLinkage:     doc.Root(doc.Formula("((p+r)×PR² + (q+r)×QR² − r×PQ²)/(p+q+r)")),
		engine.WardDLinkage:    doc.Formula("((p+r)×PR + (q+r)×QR − r×PQ)/(p+q+r)"),
		engine.WeightedLinkage: doc.Formula("(PR + QR)/2"),
		engine.CentroidLinkage: doc.Root(doc.Formula("(p×PR² + q×QR² − p×q×PQ²/(p+q))/(p+q)")),
		engine.MedianLinkage:   doc.Root(doc.Formula("(2×PR² + 2×QR² − PQ²)/4")),
	}[w.Settings.Linkage]
	rule := doc.Say("Take clusters P, Q and R, of p, q and r points, and write PR for the distance from P to R. With %s linkage, the merger of P and Q is this far from R:", w.Settings.Linkage)
	rule.Details = []doc.Line{{formula}}
	return doc.Document{doc.Say("%s Each point begins as a cluster. The least distance in the table is marked, and those two clusters merge.", rules), rule}
}

// mergeSection works out one merge: the table, its least entry, and each entry that the next table gains.
func (w solution) mergeSection(ctx context.Context, tree engine.Tree, i int) (worked.Section, error) {
	before, err := w.tableBefore(ctx, tree, i)
	if err != nil {
		return worked.Section{}, err
	}
	after, err := w.tableBefore(ctx, tree, i+1)
	if err != nil {
		return worked.Section{}, err
	}
	merge, merged := tree.Merge(i), tree.Len()+1+i
	pair := []int{slices.Index(before.Clusters, merge.Left), slices.Index(before.Clusters, merge.Right)}
	slices.Sort(pair)
	p, q := pair[0], pair[1]
	statement := doc.Paragraph{Line: doc.Line{
		doc.Plain("%s and %s merge at height ", w.name(tree, before.Clusters[p], widestName), w.name(tree, before.Clusters[q], widestName)),
		doc.Result(worked.Figure(merge.Height, 4)), doc.Plain(".%s", w.tieNote(before, merge.Height)),
	}}
	if isInversion(tree, i) {
		statement.Line = append(statement.Line, doc.Plain(" That is below an earlier merge: an inversion."))
	}
	if len(after.Clusters) > 1 {
		statement.Line = append(statement.Line, doc.Plain(" From %s:", w.name(tree, merged, widestHeading)))
	}
	for place, other := range after.Clusters {
		if other == merged {
			continue
		}
		r, size := slices.Index(before.Clusters, other), func(place int) int { return len(tree.Rows(before.Clusters[place])) }
		formula, exact := w.newEntry(before.Distances[p][r], before.Distances[q][r], merge.Height, size(p), size(q), size(r))
		statement.Details = append(statement.Details, doc.Line{
			doc.Plain("to %s: ", w.name(tree, other, widestHeading)), formula, doc.Plain(" "), worked.Equals(exact), doc.Result(worked.Figure(after.Distances[p][place], 4)),
		})
	}
	return worked.Section{Title: fmt.Sprintf("Merge %d", i+1), Given: doc.Document{w.triangle(tree, before, pair)}, Found: doc.Document{statement}}, nil
}

func (w solution) tieNote(table mergeTable, least float64) string {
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
	program := "R's hclust"
	if w.Settings.LikeSklearn() {
		program = "scikit-learn"
		if scriptLinkages[w.Settings.Linkage].sklearn == "" {
			program = "SciPy's algorithm"
		}
	}
	return fmt.Sprintf(" A tie: %d pairs are that near, and %s also takes this one.", ties, program)
}

// newEntry writes the linkage's formula with its numbers, and reports whether they give its result as they are written.
func (w solution) newEntry(toP, toQ, between float64, p, q, r int) (formula doc.Span, exact bool) {
	a, b, c := worked.Figure(toP, 4), worked.Figure(toQ, 4), worked.Figure(between, 4)
	isExact := func(written string, value float64) bool {
		read, _ := strconv.ParseFloat(written, 64)
		return read == value
	}
	exact = isExact(a, toP) && isExact(b, toQ)
	switch w.Settings.Linkage {
	case engine.SingleLinkage:
		return doc.Function("min", a, b), true
	case engine.CompleteLinkage:
		return doc.Function("max", a, b), true
	case engine.AverageLinkage:
		return doc.Fraction(fmt.Sprintf("(%s + %s)", times(p, a), times(q, b)), p+q), exact
	case engine.WeightedLinkage:
		return doc.Fraction(fmt.Sprintf("(%s + %s)", a, b), 2), exact
	case engine.WardDLinkage:
		sum := fmt.Sprintf("(%s + %s − %s)", times(p+r, a), times(q+r, b), times(r, c))
		return doc.Fraction(sum, p+q+r), exact && isExact(c, between)
	case engine.CentroidLinkage:
		sum := fmt.Sprintf("(%s² + %s² − %s²/%d)", times(p, a), times(q, b), times(p*q, c), p+q)
		return doc.Root(doc.Fraction(sum, p+q)), exact && isExact(c, between)
	case engine.MedianLinkage:
		sum := fmt.Sprintf("(2×%s² + 2×%s² − %s²)", a, b, c)
		return doc.Root(doc.Fraction(sum, 4)), exact && isExact(c, between)
	default:
		sum := doc.Fraction(fmt.Sprintf("(%s² + %s² − %s²)", times(p+r, a), times(q+r, b), times(r, c)), p+q+r)
		return doc.Root(sum), exact && isExact(c, between)
	}
}

func times(count int, number string) string {
	if count == 1 {
		return number
	}
	return strconv.Itoa(count) + "×" + number
}

// triangle sets the lower half of a table, and marks the entry of a pair of places in it, if given.
func (w solution) triangle(tree engine.Tree, t mergeTable, pair []int) doc.Table {
	write, last := worked.Alike(slices.Concat(t.Distances...)), len(t.Clusters)-1
	withRoom := func(column int, cell doc.Span) doc.Line { // leaves room for the mark, but not at the end of every line
		if column == last-1 && !slices.Equal(pair, []int{last - 1, last}) {
			return doc.Line{cell}
		}
		return doc.Line{cell, doc.Plain(" ")}
	}
	table := [][]doc.Line{{{}}}
	for j, cluster := range t.Clusters[:last] {
		table[0] = append(table[0], withRoom(j, doc.Muted(w.name(tree, cluster, widestHeading))))
	}
	for i := 1; i <= last; i++ {
		row := make([]doc.Line, 1+last)
		row[0] = doc.Line{doc.Muted(w.name(tree, t.Clusters[i], widestHeading))}
		for j, distance := range t.Distances[i][:i] {
			row[1+j] = withRoom(j, doc.Words(write(distance)))
			if slices.Equal(pair, []int{j, i}) {
				row[1+j] = doc.MarkedIf(true, write(distance))
			}
		}
		table = append(table, row)
	}
	return doc.Table{Rows: table}.FlushLeft(0)
}
