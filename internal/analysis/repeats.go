package analysis

import (
	"context"
	"slices"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/internal/text"
)

// RepeatedID is the kind of the note that a customer, or the like, has several rows.
const RepeatedID note.Kind = "repeated-id"

// personID matches the name of a column that says whose row it is. Its second group is the word for an identifier.
var personID = text.Pattern(`(?i)^(customer|cust|cliente?|kunden?|user|patient|member|account|student|subject|` +
	`participant|employee|household|visitor|shopper|buyer)[ _.-]?(?:unique.?)?(id|no|nr|number|nummer|code|key|name)?$`)

// repeatsNote tells of the first such column in which a tenth of the rows repeat an earlier one. The table then lists
// events, such as purchases, and its clusters would not be groups of people.
func (s *Source) repeatsNote(ctx context.Context, table *datasets.Table, options datasets.Options) note.List {
	const mostLookedAt, mostCategories = 10_000, 10
	for i, column := range table.Columns {
		match := personID().FindStringSubmatch(column.Name)
		if match == nil || column.Kind == datasets.Number && column.LeftOut == "" && match[2] == "" {
			continue // a fitted column called "visitor" is a count
		}
		looked := min(table.Rows(), mostLookedAt)
		ids := slices.DeleteFunc(s.firstTexts(ctx, table, options, i, looked), func(id string) bool { return id == "" })
		distinct := len(slices.Compact(slices.Sorted(slices.Values(ids))))
		// In shuffled rows, the share of repeats among the first grows with their number.
		repeats := len(ids) - distinct
		isCommon := repeats > 1 && 10*float64(repeats)*float64(table.Rows()) >= float64(len(ids)*looked)
		if isCommon && (distinct > mostCategories || distinct > 1 && match[2] != "") {
			among := map[bool]string{true: "the first "}[looked < table.Rows()] + text.Count(looked, "row")
			return note.List{note.Note{Kind: RepeatedID, Columns: []string{column.Name}}.Saying(
				"Column %s repeats: it has %s different values in %s. Each row is clustered on its own, "+
					"so the rows may need adding up first, to one for each.",
				text.Quote(column.Name), text.Int(distinct), among)}
		}
	}
	return nil
}

// firstTexts returns the first values of a column, from the source if the table has not kept them.
func (s *Source) firstTexts(ctx context.Context, t *datasets.Table, o datasets.Options, column, rows int) []string {
	var texts []string
	if !t.Columns[column].LacksTexts() {
		for row := range rows {
			texts = append(texts, t.Columns[column].Text(row))
		}
		return texts
	}
	_ = s.Scan(ctx, o, nil, func(scanner *datasets.Scanner) error { // a pipe that was not kept gives none
		for len(texts) < rows && scanner.Next() {
			texts = append(texts, scanner.Text(column))
		}
		return nil
	})
	return texts
}

// LoadTexts reads the source again for any texts that were too many to keep. Whatever shows them calls it first.
func (p *Problem) LoadTexts(ctx context.Context) error {
	return p.Table.LoadTexts(func(options datasets.Options, use func(*datasets.Scanner) error) error {
		return p.Source.Scan(ctx, options, nil, use)
	})
}
