package tui

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/charmbracelet/x/ansi"
	"golang.org/x/sys/unix"

	"github.com/kstep/kstep/internal/terminal"
)

// What a terminal answers to terminal.Query.
const (
	silent      = ""
	whiteAnswer = "\x1b]11;rgb:ffff/ffff/ffff\x1b\\\x1b[?62c"
)

// pty is a pseudo-terminal in which the built program runs.
type pty struct {
	t             *testing.T
	master, slave *os.File
	folder        string // holds kstep

	mu      sync.Mutex
	written []byte
	seen    int // how much of written earlier waits have passed
}

func buildProgram(t *testing.T) (folder string) {
	folder = t.TempDir()
	if output, err := exec.Command("go", "build", "-buildvcs=false", "-o", filepath.Join(folder, "kstep"), "..").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	return folder
}

func openPTY(t *testing.T, folder, answer string) *pty {
	master, err := os.OpenFile("/dev/ptmx", os.O_RDWR|unix.O_NOCTTY, 0)
	if err != nil {
		t.Skipf("needs pseudo-terminals: %v", err)
	}
	p := &pty{t: t, master: master, folder: folder}
	p.must(unix.IoctlSetPointerInt(int(master.Fd()), unix.TIOCSPTLCK, 0))
	p.must(unix.IoctlSetWinsize(int(master.Fd()), unix.TIOCSWINSZ, &unix.Winsize{Col: 80, Row: 24}))
	number, err := unix.IoctlGetInt(int(master.Fd()), unix.TIOCGPTN)
	p.must(err)
	p.slave, err = os.OpenFile(fmt.Sprintf("/dev/pts/%d", number), os.O_RDWR|unix.O_NOCTTY, 0)
	p.must(err)
	t.Cleanup(func() {
		_ = p.slave.Close()
		_ = master.Close()
	})
	go p.record(answer)
	return p
}

func (p *pty) must(err error) {
	p.t.Helper()
	if err != nil {
		p.t.Fatal(err)
	}
}

func (p *pty) record(answer string) {
	buffer, answered := make([]byte, 1<<16), 0
	for {
		n, err := p.master.Read(buffer)
		if err != nil {
			return
		}
		p.mu.Lock()
		p.written = append(p.written, buffer[:n]...)
		asked := bytes.Count(p.written, []byte(terminal.Query))
		p.mu.Unlock()
		_, _ = p.master.WriteString(strings.Repeat(answer, asked-answered))
		answered = asked
	}
}

// start runs a script of sh as the terminal's session, as ssh -t does. It ends by printing its status.
func (p *pty) start(script string) *pty {
	command := exec.Command("sh", "-c", script+"\necho status $?.")
	command.Env = []string{"TERM=xterm-256color", "PATH=" + p.folder + ":" + os.Getenv("PATH")}
	command.Stdin, command.Stdout, command.Stderr = p.slave, p.slave, p.slave
	command.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	p.must(command.Start())
	p.t.Cleanup(func() {
		_ = command.Process.Kill() // which hangs up on its children
		_ = command.Wait()
	})
	return p
}

func (p *pty) send(keys string) *pty {
	_, err := p.master.WriteString(keys)
	p.must(err)
	return p
}

func (p *pty) output() string {
	p.mu.Lock()
	defer p.mu.Unlock()
	return string(p.written)
}

// await waits for bytes that come after those of the last wait.
func (p *pty) await(want string) *pty {
	p.t.Helper()
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(5 * time.Millisecond) {
		if at := strings.Index(p.output()[p.seen:], want); at >= 0 {
			p.seen += at + len(want)
			return p
		}
	}
	p.t.Fatalf("no %q in\n%s", want, ansi.Strip(p.output()[p.seen:]))
	return p
}

// ends waits for the script to succeed, and checks that the terminal is fit for a shell again.
func (p *pty) ends() *pty {
	p.t.Helper()
	p.await("status 0.")
	modes, err := unix.IoctlGetTermios(int(p.slave.Fd()), unix.TCGETS)
	p.must(err)
	if cooked := uint32(unix.ICANON | unix.ECHO | unix.ISIG); modes.Lflag&cooked != cooked {
		p.t.Errorf("the terminal is left raw: %#o", modes.Lflag)
	}
	return p
}

func (p *pty) wrote(text string, want bool) *pty {
	p.t.Helper()
	if strings.Contains(p.output(), text) != want {
		p.t.Errorf("writing %q should be %v, in\n%q", text, want, p.output())
	}
	return p
}
