package settings

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/typed"
)

// normalizeCenters spells out the centres of a file, so that commands and saved fits do not depend on it.
// The names of its columns come first, in quotes.
func normalizeCenters(_ Settings, value string) (string, error) {
	const mostBytes = 64 << 20
	if info, err := os.Stat(value); err != nil || !info.Mode().IsRegular() {
		return typed.OneLine(value), nil //nolint:nilerr // what is no file is centres
	} else if info.Size() > mostBytes {
		return "", fmt.Errorf("%q is too large for a list of centres: give a file with a centre a line", value)
	}
	content, err := os.ReadFile(value)
	if line := string(bytes.TrimSpace(content)); err != nil || !strings.Contains(line, "\n") && typed.Resembles(line) {
		return line, err
	}
	table, err := datasets.Read(context.Background(), bytes.NewReader(content), datasets.Options{FitAll: true})
	if err == nil {
		err = checkStartSize(table.Rows())
	}
	if err != nil {
		return "", fmt.Errorf("cannot read %q as a centre a line: %w", value, err)
	}
	centers, names := make([][]float64, table.Rows()), []string(nil)
	for _, column := range table.Columns {
		if column.Kind != datasets.Number {
			continue
		}
		if row := slices.IndexFunc(column.Values, math.IsNaN); row >= 0 {
			return "", fmt.Errorf("in %q, centre %d has no %q: fill it in", value, row+1, column.Name)
		}
		names = append(names, strconv.Quote(column.Name))
		for i, value := range column.Values {
			centers[i] = append(centers[i], value)
		}
	}
	if names == nil {
		return "", fmt.Errorf("%q has no column of numbers: give a centre a line", value)
	}
	return strings.Join(names, ",") + ";" + FormatCenters(centers), nil
}

var quotedName = text.Pattern(`^("(?:[^"\\]|\\.)*")[,;]`)
