package delimited

import (
	"bytes"
	"errors"
	"math"
	"slices"

	"github.com/kstep/kstep/datasets/internal/record"
	"github.com/kstep/kstep/internal/text"
)

var (
	matrixMarket = text.Pattern(`(?i)^\s*%%?MatrixMarket`)
	// printedSparse matches how SciPy, R, MATLAB and Octave print a sparse matrix, and the counts above a bag of words.
	printedSparse = text.Pattern(`(?m)^ *\(\d+, ?\d+\)\s+-?[\d.]+\r?\n *\(|^\d+ x \d+ sparse Matrix|^# type: sparse|` +
		`\A(\d+\r?\n){3}1 (\d+ \d+\r?\n[12] ){2}`)
	libsvmLine = text.Pattern(`^([-+]?[\d.,]+|#.*)?(\s+qid:\d+)?(\s+\d+:[-+\d.eE]+)*\s*(#.*)?$`)
	// cutOut matches what stands for the rows or columns that pandas, NumPy, R, Polars and DuckDB leave out.
	cutOut = text.Pattern(`(?m)^[ .│┆·]*(\.\.\.|…|· )[ .…│┆·]*,?\r?$|^ *\[ reached |` +
		`^# (ℹ|i|…|\.\.\.) .*more (row|variable)|` +
		`^ *--- *\r?\n *\d+:|^ *(array\(|tensor\()?\[[-+\d.e, \[]*\.\.\.|` +
		`^ [^,\t;\n]* \.\.\. [^,\t;\n]*\n\S[^,\t;\n]* \.\.\. |[│┆] +… +[│┆]`)
	// signsOfCuts spare most files that slow search.
	signsOfCuts = []string{"...", "…", "· ", "[ reached ", "# ℹ ", "# i ", " ---"}
	rVector     = text.Pattern(`(?m)^ *\[1\] .*\n *\[\d+\] `)
)

// RefuseNonTable refuses text that would pass for a table, but of other rows than it means. A ragged table may be
// printed in blocks.
func RefuseNonTable(head record.Chunk, ragged bool) error {
	const asCSV = ": write the whole table as CSV, with to_csv, numpy.savetxt or write.csv"
	start, lines := head.Data[:min(len(head.Data), 2048)], firstLines(head, 20)
	has := func(part string) bool { return bytes.Contains(head.Data, []byte(part)) }
	switch {
	case matrixMarket().Match(start):
		return errors.New("the file is in the Matrix Market format" + asCSV)
	case len(lines) > 0 && string(lines[0]) == "#1.3":
		return errors.New("the file is GCT 1.3, whose annotations would pass for rows: " +
			"if it has none below the header, give --skip 2, or else save it as GCT 1.2")
	case printedSparse().Match(start):
		return errors.New("the file is a sparse matrix, with its zeros left out" + asCSV)
	case bytes.IndexByte(start, ':') >= 0 && isLibsvm(lines):
		return errors.New("the file is in the sparse format of libsvm and svmlight" + asCSV)
	case slices.ContainsFunc(signsOfCuts, has) && cutOut().Match(head.Data):
		return errors.New("the table was truncated in printing, and holds only some of its rows or columns" + asCSV)
	case rVector().Match(start), !ragged && has("\n ") && isInBlocks(firstLines(head, math.MaxInt)):
		return errors.New("the table was wrapped in printing, so a line is not a row" + asCSV)
	}
	return nil
}

// isLibsvm reports whether the lines are a class and then pairs such as 3:0.5.
func isLibsvm(lines [][]byte) bool {
	return !slices.ContainsFunc(lines, func(line []byte) bool { return !libsvmLine().Match(line) }) &&
		slices.ContainsFunc(lines, func(line []byte) bool { return line[0] != '#' && bytes.Contains(line, []byte(":")) })
}

// isInBlocks reports whether the rows' names begin again under another header, as when R or pandas prints a wide table.
func isInBlocks(lines [][]byte) bool {
	top := -1
	for i := 0; i+1 < len(lines); i++ {
		switch {
		case lines[i][0] != ' ' || !isHeaderOf(lines[i], lines[i+1]):
		case top < 0:
			top = i
		case bytes.Equal(firstWord(lines[i+1]), firstWord(lines[top+1])) && !bytes.Equal(lines[i], lines[top]):
			return !hasNumber(lines[i]) || bytes.HasSuffix(lines[top], []byte(`\`))
		}
	}
	return false
}
