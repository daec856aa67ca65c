package homework

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kstep/kstep/internal/exercise"
	"github.com/kstep/kstep/internal/jsondoc"
	"github.com/kstep/kstep/internal/report"
)

// The names in a set's folder.
const (
	SheetsFolder = "sheets"
	KeysFolder   = "keys"
	AnswersFile  = "answers.csv"
	SetFile      = "exercises.json"
)

// setFormat rises if an older release would misread the stored set. Every older format has to stay markable.
const setFormat = 1

type storedSet struct {
	Format int   `json:"format"`
	Seed   int64 `json:"seed"`
	// Digest tells whether the files beside this one are still as they were written.
	Digest    string            `json:"digest"`
	Exercises []exercise.Stored `json:"exercises"`
}

// files holds the contents of files, by their slash-separated paths within a folder.
type files map[string][]byte

func (f files) digest() string {
	hash := sha256.New()
	for _, name := range slices.Sorted(maps.Keys(f)) {
		fmt.Fprintf(hash, "%s %x\n", name, sha256.Sum256(f[name]))
	}
	return fmt.Sprintf("%x", hash.Sum(nil))
}

// Write fills a folder with the set. It replaces an earlier set only if that shows no sign of use, and notes so.
func (s *Set) Write(ctx context.Context, folder string, format Format) (notes []string, _ error) {
	old, notes, err := replaceable(folder)
	if err != nil {
		return nil, err
	}
	made, err := s.render(ctx, format)
	if err != nil {
		return nil, err
	}
	stored := storedSet{Format: setFormat, Seed: s.Seed, Digest: made.digest()}
	for _, sheet := range s.Sheets {
		stored.Exercises = append(stored.Exercises, sheet.Store())
	}
	var content bytes.Buffer
	if err := cmp.Or(jsondoc.Write(&content, stored), ctx.Err()); err != nil {
		return nil, err
	}
	made[SetFile] = content.Bytes()
	if err := made.replace(folder, old); err != nil {
		return nil, fmt.Errorf("cannot write the set: %w; choose another folder", err)
	}
	return notes, nil
}

func (f files) replace(folder string, old files) error {
	for name := range old {
		if err := os.Remove(filepath.Join(folder, name)); err != nil {
			return err
		}
	}
	for name, content := range f {
		path := filepath.Join(folder, name)
		if err := cmp.Or(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, content, 0o666)); err != nil {
			return err
		}
	}
	return nil
}

// replaceable returns the files of the earlier set in a folder, or an error if anything there could be lost.
func replaceable(folder string) (old files, notes []string, _ error) {
	old, tables, err := survey(folder)
	if err != nil {
		return nil, nil, fmt.Errorf("cannot write the set in %q: %w; choose another folder", folder, err)
	}
	earlier, err := readStored(folder)
	switch {
	case errors.Is(err, fs.ErrNotExist) && len(old) == 0:
		return nil, nil, nil
	case err != nil:
		return nil, nil, fmt.Errorf("%q already holds files under %s, %s, %s or %s: choose another folder",
			folder, SheetsFolder, KeysFolder, AnswersFile, SetFile)
	case tables > 0 || old.digest() != earlier.Digest:
		return nil, nil, fmt.Errorf("%q holds a set that may be in use, since answers or other files have been "+
			"added or changed: choose another folder", folder)
	}
	return old, []string{fmt.Sprintf("Replaced the set of seed %d.", earlier.Seed)}, nil
}

// survey reads the files that stand where a set's sheets, keys and answers would, and counts other spreadsheets.
func survey(folder string) (found files, tables int, _ error) {
	found = files{}
	root := os.DirFS(folder)
	err := fs.WalkDir(root, ".", func(name string, entry fs.DirEntry, err error) error {
		top, _, _ := strings.Cut(name, "/")
		isOurs := top == SheetsFolder || top == KeysFolder || top == AnswersFile
		switch {
		case name == "." && errors.Is(err, fs.ErrNotExist):
		case name == "." || isOurs && entry.IsDir():
			return err
		case entry.IsDir():
			return fs.SkipDir
		case strings.HasPrefix(entry.Name(), "."): // a file manager's, or an editor's lock
		case isOurs:
			found[name], err = fs.ReadFile(root, name)
			return err
		case report.IsWorkbook(name) || strings.EqualFold(filepath.Ext(name), ".csv"):
			tables++
		}
		return nil
	})
	return found, tables, err
}

func readStored(folder string) (storedSet, error) {
	content, err := os.ReadFile(filepath.Join(folder, SetFile))
	if err != nil {
		return storedSet{}, err
	}
	stored, err := jsondoc.Decode[storedSet](content)
	if err == nil && stored.Format <= setFormat && (stored.Format < 1 || len(stored.Exercises) == 0) {
		err = errors.New("it holds no exercises")
	}
	return stored, err
}

// Open reads the set that was written in a folder.
func Open(ctx context.Context, folder string) (*Set, error) {
	path := filepath.Join(folder, SetFile)
	damaged := func(err error) error { return fmt.Errorf("%q is damaged: %w; put a copy of it back", path, err) }
	stored, err := readStored(folder)
	switch {
	case errors.As(err, new(*fs.PathError)):
		return nil, fmt.Errorf("cannot read %q: name the folder that kstep exercise wrote, and then the answers", path)
	case stored.Format > setFormat:
		return nil, fmt.Errorf("%q is of format %d, which needs a newer kstep", path, stored.Format)
	case err != nil:
		return nil, damaged(err)
	}
	problems := make([]*exercise.Problem, len(stored.Exercises))
	for i, kept := range stored.Exercises {
		if problems[i], err = kept.Restore(ctx); err != nil {
			return nil, damaged(err)
		}
	}
	set, err := newSet(ctx, stored.Seed, problems)
	if err != nil {
		return nil, damaged(err)
	}
	return set, nil
}
