package labelfile

import (
	"bytes"
	"errors"
	"slices"
	"strings"

	"github.com/kstep/kstep/internal/text"
)

var (
	caption   = text.Pattern(`^[\pL_ ]+[:=]\s*\[`)
	opensList = text.Pattern(`^(\w*[\[(])+\s*[^\s{]`)
	oneLine   = text.Pattern(`^[^\r\n{\x00]*$`)
	fiveALine = text.Pattern(`^(-?\d+ +){4,}-?\d+\s`)
	// notLabels is what R and NumPy print among the values: "[26]", a factor's levels, "array(" and "dtype=int32".
	notLabels = text.Pattern(`(?m)^ *\[\d+\] +|^Levels:.*|[\w.]+\(|dtype=[^)]*`)
	listItem  = text.Pattern(`'[^']*'|"[^"]*"|[^\s,;\[\]()]+`)
)

// printedList reads labels that stand side by side, as a program prints a list. It returns nil for any other content.
func printedList(content []byte, data Data) ([]string, error) {
	content = bytes.TrimSpace(content)
	if start := caption().Find(content); start != nil {
		content = content[len(start)-1:]
	}
	isList := opensList().Match(content) || oneLine().Match(content)
	if !isList && !fiveALine().Match(content) {
		return nil, nil
	}
	labels := listItem().FindAllString(notLabels().ReplaceAllString(string(content), " "), -1)
	switch {
	case slices.Contains(labels, "..."):
		return nil, errors.New(`printing has put "..." for most of the labels: save them with numpy.savetxt`)
	case !isList && !data.fits(len(labels)):
		return nil, nil
	}
	for i, label := range labels {
		labels[i] = strings.Trim(label, `'"`)
		if digits, ok := strings.CutSuffix(label, "L"); ok && isNumber(digits) { // an integer of R
			labels[i] = digits
		}
	}
	return labels, nil
}
