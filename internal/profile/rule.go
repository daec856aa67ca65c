package profile

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/prepare"
	"github.com/kstep/kstep/internal/text"
)

// Condition is a threshold on a column in the data's own units, or one value of a column of text or codes.
// A row with a gap there meets no condition.
type Condition struct {
	Column      string
	TableColumn int
	Level       string  // if it is not "", Above means that the row has this value
	Threshold   float64 // has few digits, so that it is written exactly
	Above       bool    // "> Threshold", and otherwise "≤ Threshold"
}

func (c Condition) holds(table *datasets.Table, tableRow int) bool {
	return c.accepts(prepare.Column{Level: c.Level}.ValueIn(&table.Columns[c.TableColumn], tableRow))
}

func (c Condition) accepts(value float64) bool {
	if c.Above {
		return value > c.Threshold
	}
	return value <= c.Threshold
}

// String writes "income > 68" or "region is not north".
func (c Condition) String() string {
	switch {
	case c.Level != "" && c.Above:
		return c.Column + " is " + c.Level
	case c.Level != "":
		return c.Column + " is not " + c.Level
	case c.Above:
		return c.Column + " > " + text.Digits(c.Threshold, mostDigits)
	}
	return c.Column + " ≤ " + text.Digits(c.Threshold, mostDigits)
}

// Rule picks out a cluster's rows, as well as a few conditions can. It has none if none would help.
type Rule struct {
	Conditions []Condition // all must hold
	Size       int         // of the cluster
	Own        int         // rows of the cluster that meet the conditions
	Others     int         // rows of other clusters that do
}

// When writes "income > 68 and score > 51", and two thresholds on one column as "39 < income ≤ 68".
func (r Rule) When() string {
	if len(r.Conditions) == 0 {
		return "no simple rule"
	}
	var written []string
	for _, c := range r.Conditions {
		opposite := slices.IndexFunc(r.Conditions, func(other Condition) bool { return other.Column == c.Column && other.Above != c.Above })
		switch {
		case opposite < 0 || c.Level != "":
			written = append(written, c.String())
		case !c.Above:
			written = append(written, text.Digits(r.Conditions[opposite].Threshold, mostDigits)+" < "+c.String())
		}
	}
	return text.Printable(strings.Join(written, " and "))
}

// Holds writes "all 39 of its rows, and 1 other". It is "" without conditions.
func (r Rule) Holds() string {
	own := fmt.Sprintf("%s of its %s rows", text.Int(r.Own), text.Int(r.Size))
	switch {
	case len(r.Conditions) == 0:
		return ""
	case r.Size == 1:
		own = "its only row"
	case r.Own == r.Size:
		own = fmt.Sprintf("all %s of its rows", text.Int(r.Size))
	}
	if r.Others == 0 {
		return own + ", and no other"
	}
	return own + ", and " + text.Count(r.Others, "other")
}

// String joins When and Holds.
func (r Rule) String() string {
	if len(r.Conditions) == 0 {
		return r.When()
	}
	return r.When() + ": " + r.Holds()
}

// Rules finds a rule for each cluster, on the fitted ones of the columns, which come from [Clustering.Columns].
// On large data the conditions are found in a sample. The counts are always of all rows.
func (c Clustering) Rules(ctx context.Context, columns []Column) ([]Rule, error) {
	members := c.members()
	groups := members
	if noise := c.noise(); noise != nil { // a rule should keep it out too
		groups = append(slices.Clip(members), noise)
	}
	training, err := c.newTraining(ctx, columns, groups)
	if err != nil {
		return nil, err
	}
	rules := make([]Rule, len(members))
	for cluster := range rules {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		rules[cluster].Size = len(members[cluster])
		if size := rules[cluster].Size; size > 0 && size < len(c.Labels) {
			rules[cluster].Conditions = tree{training, int32(cluster), float64(size)}.conditions()
			c.count(&rules[cluster], int32(cluster))
		}
	}
	return rules, nil
}

func (c Clustering) count(rule *Rule, cluster int32) {
	if len(rule.Conditions) == 0 {
		return
	}
	for row, label := range c.Labels {
		switch {
		case !rule.covers(c.Problem.Table, c.tableRow(int32(row))):
		case label == cluster:
			rule.Own++
		default:
			rule.Others++
		}
	}
}

func (r Rule) covers(table *datasets.Table, tableRow int) bool {
	for _, condition := range r.Conditions {
		if !condition.holds(table, tableRow) {
			return false
		}
	}
	return true
}
