package cli

import (
	"io/fs"
	"syscall"
	"testing"
)

func TestIsClosedPipe(t *testing.T) {
	for _, test := range []struct {
		goos  string
		errno syscall.Errno
		want  bool
	}{
		{"linux", syscall.EPIPE, true}, {"linux", 109, false}, {"windows", 109, true}, {"windows", 232, true}, {"windows", 112, false},
	} {
		if got := isClosedPipe(&fs.PathError{Op: "write", Err: test.errno}, test.goos); got != test.want {
			t.Errorf("error %d on %s: got %v", test.errno, test.goos, got)
		}
	}
}
