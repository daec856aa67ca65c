package analysis

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"sync"
)

// Pipe is input that can be read only once, unless it is asked to keep a copy on disk.
type Pipe struct {
	open func() (io.Reader, error)
	keep bool
	info fs.FileInfo // set if the input is a redirected file

	mu     sync.Mutex
	input  io.Reader
	copy   *os.File
	copied int64
}

// NewPipe wraps standard input. With keep, it and any named pipe opened beside
// it can be read again, as writing labels needs.
func NewPipe(input io.Reader, keep bool) *Pipe {
	pipe := &Pipe{open: func() (io.Reader, error) { return input, nil }, keep: keep}
	if file, ok := input.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			pipe.info = info
		}
	}
	return pipe
}

// Close removes the copy, on systems that could not remove it while it was open.
func (p *Pipe) Close() {
	if !p.mu.TryLock() {
		return // a read is waiting on the input, and must not hold up the exit
	}
	defer p.mu.Unlock()
	if p.copy != nil {
		_ = p.copy.Close()
		_ = os.Remove(p.copy.Name())
	}
}

func (p *Pipe) reader() (io.Reader, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	switch {
	case p.copy != nil:
		return &copyReader{pipe: p}, nil
	case p.input != nil:
		return nil, errors.New("the piped data has been read and was not kept: save it to a file and open that")
	}
	input, err := p.open()
	if err != nil {
		return nil, err
	}
	p.input = input
	if !p.keep {
		return input, nil
	}
	p.copy, err = os.CreateTemp("", "kstep-*")
	if err != nil {
		return nil, fmt.Errorf("cannot keep a copy of the piped data: %w; set TMPDIR to a folder that can be written", err)
	}
	_ = os.Remove(p.copy.Name()) // where this works, not even a crash leaves the copy behind
	return &copyReader{pipe: p}, nil
}

// copyReader reads the copy, and beyond its end the input, which it adds to the copy.
type copyReader struct {
	pipe   *Pipe
	offset int64
}

func (r *copyReader) Read(buffer []byte) (int, error) {
	p := r.pipe
	p.mu.Lock()
	defer p.mu.Unlock()
	if r.offset < p.copied {
		n, err := p.copy.ReadAt(buffer[:min(int64(len(buffer)), p.copied-r.offset)], r.offset)
		r.offset += int64(n)
		return n, err
	}
	n, err := p.input.Read(buffer)
	if _, writeErr := p.copy.WriteAt(buffer[:n], p.copied); writeErr != nil {
		return 0, fmt.Errorf("cannot keep a copy of the piped data: %w; set TMPDIR to a folder with room", writeErr)
	}
	p.copied += int64(n)
	r.offset = p.copied
	return n, err
}
