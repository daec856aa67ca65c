//go:build unix

package terminal

import (
	"errors"
	"io"
	"os"
	"time"

	"golang.org/x/sys/unix"
)

const readsReplies = true

// keyboard is a terminal's file, which Bubble Tea makes raw and waits on, read in whole sequences.
type keyboard struct {
	*os.File
	sequences sequenceReader
}

func (k *keyboard) Read(buffer []byte) (int, error) { return k.sequences.Read(buffer) }

func (k *keyboard) Close() error {
	if k.File == os.Stdin {
		return nil
	}
	return k.File.Close()
}

// OpenKeyboard returns the keys and mouse reports of the terminal, even if data is piped in.
// Answers to Query go to onReply. It returns nil on Windows, whose console has events in place of sequences.
func OpenKeyboard(onReply func(Reply)) (io.ReadCloser, error) {
	if isTerminal(os.Stdin) {
		return newKeyboard(os.Stdin, onReply), nil
	}
	file, err := os.Open("/dev/tty")
	if err != nil {
		return nil, err
	}
	return newKeyboard(file, onReply), nil
}

func newKeyboard(file *os.File, onReply func(Reply)) *keyboard {
	wait := func(limit time.Duration) bool { return hasInput(file, time.Now().Add(limit)) }
	return &keyboard{file, sequenceReader{source: file, hasInputIn: wait, onReply: onReply}}
}

// hasInput waits for input until a deadline. It uses select because poll fails on the terminals of macOS.
func hasInput(file *os.File, deadline time.Time) bool {
	for {
		var files unix.FdSet
		files.Set(int(file.Fd()))
		timeout := unix.NsecToTimeval(int64(max(time.Until(deadline), 0)))
		ready, err := unix.Select(int(file.Fd())+1, &files, nil, nil, &timeout)
		if !errors.Is(err, unix.EINTR) {
			return err == nil && ready > 0
		}
	}
}
