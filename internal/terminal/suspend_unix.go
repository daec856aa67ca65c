//go:build unix

package terminal

import (
	"os"
	"os/signal"
	"time"

	"golang.org/x/sys/unix"
)

// HasJobControl reports whether a shell could resume this process. Such a shell gives each job a
// process group of its own; under ssh -t or as a multiplexer's command, the group is the session's first.
func HasJobControl() bool {
	session, err := unix.Getsid(0)
	return err == nil && session != processGroup()
}

func processGroup() int {
	group, _ := unix.Getpgid(0) // a process may always ask for its own
	return group
}

// Suspend stops this job as Ctrl+Z does, and returns when it goes on. It reports
// whether it was stopped, which it is not if the signal is ignored or no shell is left.
func Suspend() bool {
	const pauses, pause = 25, 10 * time.Millisecond
	resumed := make(chan os.Signal, 1)
	signal.Notify(resumed, unix.SIGCONT)
	defer signal.Stop(resumed)
	if unix.Kill(0, unix.SIGTSTP) != nil {
		return false
	}
	// One long timer would run out during the stop. Of many short ones, a stop uses up only one.
	for range pauses {
		select {
		case <-resumed:
			return true
		case <-time.After(pause):
		}
	}
	return false
}
