package datasets

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"strconv"

	"github.com/kstep/kstep/datasets/internal/record"
)

const maxSpread = 1e9

// BlobOptions describe normal groups of unit variance.
type BlobOptions struct {
	Rows, Dims, Groups int
	Spread             float64 // the standard deviation with which the groups' centres are drawn
	Seed               int32
}

// WriteBlobs streams CSV with the columns x1, x2, … and group. Each row's group
// is drawn at random, and is named g1, g2, …. Values have six decimals.
func WriteBlobs(w io.Writer, o BlobOptions) error {
	if err := o.check(); err != nil {
		return err
	}
	random := rand.New(rand.NewPCG(uint64(uint32(o.Seed)), 0))
	centers := make([]float64, o.Groups*o.Dims)
	for i := range centers {
		centers[i] = float64(o.Spread * random.NormFloat64())
	}
	out := bufio.NewWriterSize(w, 1<<16)
	for j := range o.Dims {
		fmt.Fprintf(out, "x%d,", j+1)
	}
	fmt.Fprintln(out, "group")
	// Names of equal length sort in the order of their numbers.
	names := make([]string, o.Groups)
	for g := range names {
		names[g] = fmt.Sprintf("g%0*d\n", len(strconv.Itoa(o.Groups)), g+1)
	}
	var line []byte
	for range o.Rows {
		group := random.IntN(o.Groups)
		line = line[:0]
		for _, center := range centers[group*o.Dims:][:o.Dims] {
			line = append(appendSixDecimals(line, center+float64(random.NormFloat64())), ',')
		}
		line = append(line, names[group]...)
		if _, err := out.Write(line); err != nil {
			return err
		}
	}
	return out.Flush()
}

func (o BlobOptions) check() error {
	switch {
	case o.Rows < 1:
		return errors.New("--rows must be at least 1")
	case o.Dims < 1 || o.Dims >= record.MaxColumns:
		return fmt.Errorf("--dims must be from 1 to %d", record.MaxColumns-1)
	case o.Groups < 1 || o.Groups > maxGroups:
		return fmt.Errorf("--groups must be from 1 to %d", maxGroups)
	case math.IsNaN(o.Spread) || o.Spread < 0 || o.Spread > maxSpread:
		return fmt.Errorf("the spread must be from 0 to %g", maxSpread)
	}
	return nil
}

// appendSixDecimals is several times faster than strconv's fixed format.
func appendSixDecimals(text []byte, v float64) []byte {
	const million = 1_000_000
	millionths := int64(math.Round(v * million))
	if millionths < 0 {
		text, millionths = append(text, '-'), -millionths
	}
	text = strconv.AppendInt(text, millionths/million, 10)
	point := len(text)
	text = strconv.AppendInt(text, million+millionths%million, 10)
	text[point] = '.' // over the 1 that kept the leading zeros
	return text
}
