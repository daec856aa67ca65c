// Package analysis computes what the settings ask for: it opens the data that they name,
// prepares the matrix, and makes the fit, the sweep over k, the restarts or the comparison.
package analysis

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/typed"
)

// StandardInput is the DATA that stands for a pipe.
const StandardInput = "-"

// builtinPrefix asks for built-in data even where a file has the same name.
const builtinPrefix = "builtin:"

// Source is where a table comes from: built-in data, a file, a pipe, typed points, or memory.
type Source struct {
	label   string
	builtin *datasets.Builtin
	typed   *typed.Points
	call    string // of scikit-learn, if that made the content
	content []byte
	path    string
	info    fs.FileInfo // of the file when it was opened
	pipe    *Pipe

	stdin       *Pipe    // where given labels may come from; may be nil
	pipedLabels sync.Map // how to get what each pipe of labels gave

	cache    *datasets.Cache // nil unless the source is likely to be read again
	lateKeys atomic.Bool     // it is JSON with a key that is first met far down, so every reading must look for all
}

// Open finds the data that a name stands for. An existing file wins over a built-in name, and both over typed points.
func Open(name string, stdin *Pipe) (*Source, error) {
	source, err := find(name, stdin)
	if err == nil {
		source.stdin = stdin
		if stdin != nil && stdin.keep {
			source.cache = new(datasets.Cache)
		}
	}
	return source, err
}

func find(name string, stdin *Pipe) (*Source, error) {
	if name == StandardInput {
		if stdin == nil {
			return nil, errors.New("nothing is piped in: name a file or built-in data")
		}
		return &Source{label: "standard input", pipe: stdin, info: stdin.info}, nil
	}
	info, err := os.Stat(name)
	if err == nil && !info.IsDir() {
		return openFile(name, info, stdin != nil && stdin.keep)
	}
	if builtin, ok := FindBuiltin(strings.TrimPrefix(name, builtinPrefix)); ok {
		return &Source{label: builtin.Name, builtin: &builtin}, nil
	}
	switch {
	case err == nil:
		return nil, fmt.Errorf("%q is a folder: name a file in it", name)
	case typed.IsCall(name):
		return openCall(name)
	case typed.Resembles(name):
		return openTyped(name)
	case name == "blobs":
		return nil, errors.New("blobs are made to order: pipe them in, as in kstep data blobs | kstep fit - -k 4")
	case errors.Is(err, fs.ErrNotExist):
		return nil, fmt.Errorf("no file or built-in data is called %q: check the path, or choose from %s", name, strings.Join(settings.BuiltinNames(), ", "))
	}
	return nil, unreadable(name, err)
}

func openFile(path string, info fs.FileInfo, keep bool) (*Source, error) {
	source := &Source{label: text.Printable(filepath.Base(path)), path: path, info: info}
	if !info.Mode().IsRegular() {
		source.pipe = &Pipe{open: func() (io.Reader, error) { return os.Open(path) }, keep: keep}
	}
	return source, nil
}

func unreadable(path string, err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	return fmt.Errorf("cannot read %q: %w; check the path and its permissions", path, err)
}

// InMemory is a source that holds CSV text, such as drawn points.
func InMemory(label string, csv []byte) *Source { return &Source{label: label, content: csv} }

// FindBuiltin returns the built-in data of that name, in any case.
func FindBuiltin(name string) (datasets.Builtin, bool) {
	for _, builtin := range datasets.Builtins() {
		if strings.EqualFold(builtin.Name, name) {
			return builtin, true
		}
	}
	return datasets.Builtin{}, false
}

// BuiltinData returns the DATA that opens built-in data, whatever files are about.
func BuiltinData(name string) string {
	if info, err := os.Stat(name); err == nil && !info.IsDir() {
		return builtinPrefix + name
	}
	return name
}

// Label is a short name for the source that is safe to print.
func (s *Source) Label() string { return s.label }

// Builtin returns the built-in data that the source is, or nil.
func (s *Source) Builtin() *datasets.Builtin { return s.builtin }

// IsFile reports whether the source is a regular file, which can be read again.
func (s *Source) IsFile() bool { return s.path != "" && s.pipe == nil }

// Path returns the file that the source is, or "".
func (s *Source) Path() string { return s.path }

// Is reports whether a path leads to the source's own file, which must never be overwritten. s may be nil.
func (s *Source) Is(path string) bool {
	info, err := os.Stat(path)
	if err != nil || s == nil {
		return false
	}
	if now, err := os.Stat(s.path); err == nil && os.SameFile(now, info) {
		return true
	}
	return s.info != nil && os.SameFile(s.info, info)
}

// Progress reports bytes read. The total is 0 where it is not known.
type Progress func(done, total int64)

// Read returns the source's table. progress may be nil.
func (s *Source) Read(ctx context.Context, options datasets.Options, progress Progress) (*datasets.Table, error) {
	if s.builtin != nil && s.call == "" && options == (datasets.Options{Seed: options.Seed}) {
		return s.builtin.Table()
	}
	file, options, err := s.asFile(options)
	if err != nil {
		return nil, err
	}
	stream, size, err := file.stream()
	if err != nil {
		return nil, err
	}
	defer stream.Close()
	var reader io.Reader = stream
	var piped head
	if s.pipe != nil {
		reader = io.TeeReader(stream, &piped)
	}
	if progress != nil {
		file, _ := stream.(io.ReaderAt) // it is one if it has a size
		reader = &countingReader{Reader: reader, ReaderAt: file, total: size, report: progress}
	}
	if options.AllKeys = s.lateKeys.Load(); !s.Changed() {
		options.Cache = s.cache
	}
	table, err := datasets.Read(ctx, reader, options)
	if errors.Is(err, datasets.ErrLateKey) && !options.AllKeys && (s.pipe == nil || s.pipe.keep) {
		s.lateKeys.Store(true)
		return s.Read(ctx, options, progress)
	}
	if errors.Is(err, datasets.ErrNotUTF8) {
		if table = s.despiteRemarks(ctx, options, err); table != nil {
			err = nil
		}
	}
	err = s.noticeDistances(ctx, options, &piped, table, err)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", s.label, err)
	}
	return table, nil
}

// Scan passes a scanner of the source's rows to use, and closes it afterwards.
// It refuses a file that has changed since Open, whose rows may no longer be those that were fitted.
func (s *Source) Scan(ctx context.Context, options datasets.Options, numeric []string, use func(*datasets.Scanner) error) error {
	if s.Changed() {
		return fmt.Errorf("%s has changed since it was read: open it again", s.label)
	}
	file, options, err := s.asFile(options)
	if err != nil {
		return err
	}
	stream, _, err := file.stream()
	if err != nil {
		return err
	}
	defer stream.Close()
	options.Sample, options.AllKeys, options.Cache = 0, s.lateKeys.Load(), s.cache
	scanner, err := datasets.Scan(ctx, stream, options, numeric)
	if err != nil {
		return fmt.Errorf("%s: %w", s.label, err)
	}
	defer scanner.Close()
	if err := use(scanner); err != nil {
		return err
	}
	if err := scanner.Err(); err != nil {
		return fmt.Errorf("%s: %w", s.label, err)
	}
	return nil
}

// Changed reports whether the source is a file that has changed since Open.
func (s *Source) Changed() bool {
	if !s.IsFile() {
		return false
	}
	now, err := os.Stat(s.path)
	return err == nil && (now.Size() != s.info.Size() || !now.ModTime().Equal(s.info.ModTime()))
}

func (s *Source) stream() (stream io.ReadCloser, size int64, err error) {
	switch {
	case s.pipe != nil:
		reader, err := s.pipe.reader()
		return io.NopCloser(reader), 0, err
	case s.builtin != nil && s.call == "":
		return io.NopCloser(bytes.NewReader(s.builtin.File())), 0, nil
	case s.path == "":
		return io.NopCloser(bytes.NewReader(s.content)), 0, nil
	}
	file, err := os.Open(s.path)
	if err != nil {
		return nil, 0, unreadable(s.path, err)
	}
	return file, s.info.Size(), nil
}

type countingReader struct {
	io.Reader
	io.ReaderAt
	done, total int64
	report      Progress
}

// Size and Len let datasets.Read foresee the number of rows.
func (r *countingReader) Size() int64 { return r.total }
func (r *countingReader) Len() int    { return int(r.total - r.done) }

func (r *countingReader) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	r.done += int64(n)
	r.report(r.done, r.total)
	return n, err
}
