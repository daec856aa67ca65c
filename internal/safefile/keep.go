package safefile

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/kstep/kstep/internal/text"
)

// ErrOtherContent is how [Keep] refuses a file.
var ErrOtherContent = errors.New("exists, with other content")

// Keep is [Write] for a file that must not be replaced. If the path holds anything already, it is left as it is,
// and Keep succeeds only if write gives the same bytes.
func Keep(ctx context.Context, path string, input Input, write func(io.Writer) error) error {
	if !HasContent(path) {
		return Write(ctx, path, input, write)
	}
	file, err := os.Open(path)
	if err != nil {
		return ErrOtherContent // what cannot be read cannot be known to be the same
	}
	defer file.Close()
	old := &comparer{old: bufio.NewReader(file)}
	err = write(Cancellable(ctx, old))
	if _, end := old.old.ReadByte(); old.differs || (err == nil && !errors.Is(end, io.EOF)) {
		return ErrOtherContent
	}
	return err
}

// HasContent reports whether [Write] would take the place of a file that is not empty.
func HasContent(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !isStream(path) && info.Size() > 0
}

// comparer is a writer that fails at the first difference from an old file.
type comparer struct {
	old     *bufio.Reader
	buffer  []byte
	differs bool
}

func (c *comparer) Write(p []byte) (int, error) {
	c.buffer = slices.Grow(c.buffer[:0], len(p))[:len(p)]
	if _, err := io.ReadFull(c.old, c.buffer); err != nil || !bytes.Equal(c.buffer, p) {
		c.differs = true
		return 0, ErrOtherContent
	}
	return len(p), nil
}

// CheckEnding refuses a name that promises another format than those of the endings, of which the first is text.
// A pipe or a device may have any name. So may a file whose name ends in .txt, in a number (eps0.5),
// or in more letters than the name of a format has (tmp.Xq3vB9kLmz).
func CheckEnding(path string, endings ...string) error {
	ending := filepath.Ext(path)
	isKnown := slices.ContainsFunc(endings, func(known string) bool { return strings.EqualFold(known, ending) })
	promises := strings.ContainsFunc(ending, unicode.IsLetter) && len(ending) <= len(".sas7bdat")
	if isKnown || !promises || strings.EqualFold(ending, ".txt") || isStream(path) {
		return nil
	}
	return fmt.Errorf("%q would not be what its name says: end it in %s", path, text.OrList(endings))
}
