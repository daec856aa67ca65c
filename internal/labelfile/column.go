package labelfile

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/text"
)

var (
	clusterHeader = text.Pattern(`(?i)^cluster(_\d+)?$`)
	labelHeader   = text.Pattern(`(?i)cluster|label`)
	// numbersFirst matches the end of a file whose lines hold a row's number or name, a space, and then its label.
	numbersFirst = text.Pattern(`\n *(\d+ +\S.*|"[^"]*" +\S.*|\S+ +-?\d+)\s*$`)
	// quotedGap is how pandas writes a missing label that is alone on its line, which the reader would skip as blank.
	quotedGap = text.Pattern(`(?m)^""`)
	// severalNumbers matches the end of a file that is a table of numbers between spaces.
	severalNumbers = text.Pattern(`\n *(-?\d[\d.eE+-]* +)+-?\d[\d.eE+-]*\s*$`)
)

// readColumn finds the labels in a table, and returns them without their header.
func readColumn(ctx context.Context, content []byte, data Data) ([]string, error) {
	options := datasets.Options{FitAll: true}
	isOneColumn := !bytes.ContainsAny(content, ",;\t|{\x00") && !severalNumbers().Match(content)
	if isOneColumn && numbersFirst().Match(content) {
		if _, labels, err := scan(ctx, content, options, data); err == nil && data.fits(len(labels)) {
			return labels, nil
		}
	}
	if isOneColumn { // a label may have spaces in it, and the first word may be one
		options.Delimiter, options.Header = datasets.DelimiterComma, datasets.HeaderNo
		content = quotedGap().ReplaceAll(content, []byte("NA"))
	}
	header, labels, err := scan(ctx, content, options, data)
	switch {
	case err != nil:
		return nil, err
	case isOneColumn && isHeader(labels[0], labels[1:], data):
		return labels[1:], nil
	case !isOneColumn && !data.fits(len(labels)) && slices.Contains(labels, header):
		return slices.Insert(labels, 0, header), nil
	}
	return labels, nil
}

// isHeader reports whether the first line of a single column names the rest.
func isHeader(first string, rest []string, data Data) bool {
	switch {
	case isNumber(first) || Plain(first) == "" || len(rest) == 0:
		return false
	case isNumber(rest[0]) && !strings.EqualFold(first, "noise"):
		return true
	}
	return !slices.Contains(rest, first) && (labelHeader().MatchString(first) || !data.fits(len(rest)+1))
}

// scan returns the column of labels, in the order of the data's rows.
func scan(ctx context.Context, content []byte, options datasets.Options, data Data) (string, []string, error) {
	scanner, err := datasets.Scan(ctx, bytes.NewReader(content), options, nil)
	if err != nil {
		return "", nil, err
	}
	defer scanner.Close()
	names := scanner.Names()
	column, err := labelColumn(names, data.Table)
	if err != nil {
		return "", nil, err
	}
	var keys, labels []string
	for scanner.Next() {
		labels = append(labels, strings.Clone(scanner.Cells()[column]))
		if column > 0 {
			keys = append(keys, strings.Clone(scanner.Cells()[0]))
		}
	}
	if len(names) == 2 && !labelHeader().MatchString(names[column]) && !areDistinct(keys) {
		return "", nil, whichColumn(names)
	}
	labels, err = inRowOrder(labels, keys, names[0], data.Table)
	return names[column], labels, cmp.Or(scanner.Err(), err)
}

// labelColumn prefers a column that the data does not have, since labels are often saved beside a copy of it.
func labelColumn(names []string, table *datasets.Table) (int, error) {
	added := slices.DeleteFunc(slices.Clone(names), func(name string) bool {
		return slices.ContainsFunc(table.Columns, func(c datasets.Column) bool { return c.Name == name })
	})
	matching := func(names []string, header *regexp.Regexp) []string {
		return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !header.MatchString(name) })
	}
	for _, found := range [][]string{
		matching(added, clusterHeader()), matching(added, labelHeader()), matching(names, clusterHeader()),
	} {
		switch {
		case len(found) == 1:
			return slices.Index(names, found[0]), nil
		case len(found) > 1:
			return 0, whichColumn(found)
		}
	}
	added = slices.DeleteFunc(added, func(name string) bool { return name == "V1" }) // an index, which has no header
	if last := len(names) - 1; last <= 1 || slices.Equal(added, names[last:]) {
		return last, nil
	}
	return 0, whichColumn(names)
}

func whichColumn(names []string) error {
	return fmt.Errorf("it is not plain which of %s holds the labels: head that column alone with the word cluster",
		text.Several(text.QuoteAll(names)))
}

// inRowOrder goes by the first column of the file, if that has the names of the data's rows. Any other sign
// that the rows were sorted is refused, since it does not say which row is which.
func inRowOrder(labels, keys []string, keyName string, table *datasets.Table) ([]string, error) {
	if names := table.RowNames(); names != nil && keys != nil {
		byName := map[string]string{}
		for i, key := range keys {
			byName[text.Clean(key)] = labels[i]
		}
		ordered, found := make([]string, table.Rows()), 0
		for row := range ordered {
			if label, ok := byName[names.Of(row)]; ok {
				ordered[row], found = label, found+1
			}
		}
		if found == len(keys) {
			return ordered, nil
		}
	}
	numbers := make([]float64, len(keys))
	for i, key := range keys {
		numbers[i], _ = strconv.ParseFloat(key, 64) // words are all 0, and so count as in order
	}
	isShuffled := keyName == "V1" && !slices.IsSorted(numbers)
	if i, err := table.Find(keyName); err == nil {
		own := table.Columns[i].Values
		sorted := func(values []float64) []float64 { return slices.Sorted(slices.Values(values)) }
		isShuffled = !slices.Equal(own, numbers) && slices.Equal(sorted(own), sorted(numbers))
	}
	if isShuffled {
		return nil, errors.New("its first column shows that its rows were put in another order: " +
			"save the labels in the data's order, or open this file as the data and name their column")
	}
	return labels, nil
}
