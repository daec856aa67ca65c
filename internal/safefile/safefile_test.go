//go:build unix

package safefile

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/kstep/kstep/internal/analysis"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func expect(t *testing.T, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func oldFile(t *testing.T, name string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	must(t, os.WriteFile(path, []byte("old"), 0o644))
	return path
}

func writeNew(w io.Writer) error {
	_, err := io.WriteString(w, "new")
	return err
}

func expectFile(t *testing.T, path, want string) {
	t.Helper()
	content, err := os.ReadFile(path)
	must(t, err)
	expect(t, string(content), want)
	if entries, _ := os.ReadDir(filepath.Dir(path)); len(entries) != 1 {
		t.Errorf("the folder holds %v", entries)
	}
}

func TestAFailedWriteLeavesTheOldFile(t *testing.T) {
	path, failure := oldFile(t, "out.csv"), errors.New("half-way")
	err := Write(t.Context(), path, nil, func(w io.Writer) error { return errors.Join(writeNew(w), failure) })
	if !errors.Is(err, failure) {
		t.Errorf("got %v", err)
	}
	must(t, Check(path, nil))
	expectFile(t, path, "old")
}

func TestCancellingStopsTheWriterAndLeavesTheOldFile(t *testing.T) {
	path := oldFile(t, "out.csv")
	ctx, cancel := context.WithCancel(t.Context())
	err := Write(ctx, path, nil, func(w io.Writer) error {
		must(t, writeNew(w))
		cancel()
		if writeNew(w) == nil {
			t.Error("a write succeeded after cancelling")
		}
		return nil
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	expectFile(t, path, "old")
}

func TestAReplacedFileKeepsItsPermissions(t *testing.T) {
	for _, mode := range []fs.FileMode{0o600, 0o666} {
		path := oldFile(t, "out.csv")
		must(t, os.Chmod(path, mode))
		must(t, Write(t.Context(), path, nil, writeNew))
		expectFile(t, path, "new")
		if info, _ := os.Stat(path); info.Mode() != mode {
			t.Errorf("%v became %v", mode, info.Mode())
		}
	}
}

func TestALinkStaysALink(t *testing.T) {
	for _, name := range []string{"there.csv", "not-yet.csv"} {
		folder := filepath.Dir(oldFile(t, "there.csv"))
		link := filepath.Join(folder, "link.csv")
		must(t, os.Symlink(name, link))
		must(t, Write(t.Context(), link, nil, writeNew))
		content, err := os.ReadFile(filepath.Join(folder, name))
		must(t, err)
		expect(t, string(content), "new")
		if to, err := os.Readlink(link); to != name {
			t.Errorf("the link now leads to %q, %v", to, err)
		}
	}
}

func TestANamedPipeIsWrittenDirectly(t *testing.T) {
	path := filepath.Join(t.TempDir(), "pipe")
	must(t, syscall.Mkfifo(path, 0o600))
	reader, err := os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	must(t, err)
	defer reader.Close()
	must(t, Write(t.Context(), path, nil, writeNew))
	content, err := io.ReadAll(reader)
	must(t, err)
	expect(t, string(content), "new")
}

func TestRefusedPaths(t *testing.T) {
	input := oldFile(t, "in.csv")
	source, err := analysis.Open(input, nil)
	must(t, err)
	elsewhere := t.TempDir()
	must(t, os.Symlink(input, elsewhere+"/soft"))
	must(t, os.Link(input, elsewhere+"/hard"))
	must(t, os.Symlink("loop", elsewhere+"/loop"))
	refusals := map[string]string{
		input: "is the input", elsewhere + "/soft": "is the input", elsewhere + "/hard": "is the input",
		elsewhere: "is a folder", elsewhere + "/new/": "is a folder", elsewhere + "/no/out.csv": "folder does not exist",
		elsewhere + "/loop": "cannot write", "": "no name",
	}
	if os.Getuid() != 0 {
		readOnly := oldFile(t, "kept.csv")
		must(t, os.Chmod(readOnly, 0o444))
		refusals[readOnly] = "permission denied"
	}
	for path, want := range refusals {
		for _, err := range []error{Check(path, source), Write(t.Context(), path, source, writeNew)} {
			if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), ".kstep-") {
				t.Errorf("%q: got %v, want %q", path, err, want)
			}
		}
	}
	expectFile(t, input, "old")
}
