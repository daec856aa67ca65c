//go:build unix

package terminal

import (
	"errors"
	"io"
	"os"
	"time"

	"golang.org/x/sys/unix"

	"github.com/kstep/kstep/plot"
)

// AskBackground is for a command that draws and ends, and so must leave the terminal as it was. It does not
// ask from a background job, nor while another program reads keys, nor if keys are waiting for the shell.
func AskBackground(out io.Writer) (background plot.Background, ok bool) {
	screen, isFile := out.(*os.File)
	if !isFile || !CanQuery(out) {
		return background, false
	}
	tty, err := os.OpenFile("/dev/tty", os.O_RDWR, 0)
	if err != nil {
		return background, false
	}
	defer tty.Close()
	fd := int(tty.Fd())
	group, err := unix.IoctlGetInt(fd, unix.TIOCGPGRP)
	if err != nil || group != processGroup() || !lock(screen) {
		return background, false
	}
	defer func() { _ = setLock(screen, unix.F_UNLCK) }()
	saved, err := unix.IoctlGetTermios(fd, getTermios)
	if err != nil || saved.Lflag&unix.ICANON == 0 {
		return background, false
	}
	quiet := *saved
	quiet.Lflag &^= unix.ICANON | unix.ECHO
	quiet.Cc[unix.VMIN], quiet.Cc[unix.VTIME] = 1, 0
	if unix.IoctlSetTermios(fd, setTermios, &quiet) != nil {
		return background, false
	}
	defer func() { _ = unix.IoctlSetTermios(fd, setTermios, saved) }()
	if hasInput(tty, time.Now()) { // an unfinished line shows only now
		return background, false
	}
	reply := ask(tty)
	return reply.Background, reply.HasBackground
}

func ask(tty *os.File) (reply Reply) {
	if _, err := tty.WriteString(Query); err != nil {
		return reply
	}
	var input []byte
	buffer, deadline := make([]byte, 256), time.Now().Add(ReplyTime)
	for !reply.IsLast && time.Now().Before(deadline) && hasInput(tty, deadline) {
		n, err := tty.Read(buffer)
		if err != nil {
			break
		}
		input = append(input, buffer[:n]...)
		_, reply = cutReplies(input)
	}
	return reply
}

// lock makes processes that share a terminal ask in turn. It succeeds where terminals cannot be locked.
func lock(screen *os.File) bool {
	const pause = 5 * time.Millisecond
	for range ReplyTime / pause {
		err := setLock(screen, unix.F_WRLCK)
		if !errors.Is(err, unix.EAGAIN) && !errors.Is(err, unix.EACCES) {
			return true
		}
		time.Sleep(pause)
	}
	return false
}

func setLock(file *os.File, kind int16) error {
	return unix.FcntlFlock(file.Fd(), unix.F_SETLK, &unix.Flock_t{Type: kind})
}
