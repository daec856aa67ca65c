package handout

import (
	"bufio"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"testing"
	"time"
)

// browser drives one tab of chromium through the DevTools protocol, on a pair of pipes.
type browser struct {
	t       *testing.T
	to      io.Writer
	from    *bufio.Reader
	session string
	sent    int
	// context is that of the document loaded last, in which expressions are evaluated if inFrame is set.
	context int
	inFrame bool
}

type object = map[string]any

type message struct {
	ID     int
	Method string
	Params json.RawMessage
	Result json.RawMessage
	Error  json.RawMessage
}

// startBrowser skips the test without chromium, unless KSTEP_NEEDS_BROWSER is set.
func startBrowser(t *testing.T) *browser {
	program, err := exec.LookPath("chromium")
	if (err != nil || runtime.GOOS == "windows") && os.Getenv("KSTEP_NEEDS_BROWSER") == "" {
		t.Skip("chromium is not installed")
	}
	must(0, err)(t)
	in, to, err := os.Pipe()
	must(0, err)(t)
	from, out, err := os.Pipe()
	must(0, err)(t)
	// Chromium's own sandbox does not start as root, or in a container. No name resolves, so nothing can leave.
	cmd := exec.Command(program, "--headless", "--no-sandbox", "--disable-gpu", "--disable-dev-shm-usage",
		"--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND", "--remote-debugging-pipe",
		"--disable-features=IsolateSandboxedIframes", "--user-data-dir="+t.TempDir())
	cmd.ExtraFiles = []*os.File{in, out}
	must(0, errors.Join(cmd.Start(), in.Close(), out.Close(), from.SetDeadline(time.Now().Add(3*time.Minute))))(t)
	t.Cleanup(func() {
		to.Close() // at which chromium quits
		_, _ = io.Copy(io.Discard, from)
		_ = cmd.Process.Kill()
		_ = cmd.Wait()
	})
	b := &browser{t: t, to: to, from: bufio.NewReader(from)}
	var tab struct{ TargetID, SessionID string }
	b.call("Target.createTarget", object{"url": "about:blank"}, &tab)
	b.call("Target.attachToTarget", object{"targetId": tab.TargetID, "flatten": true}, &tab)
	b.session = tab.SessionID
	for _, domain := range []string{"Page", "Runtime", "Log", "Network"} {
		b.call(domain+".enable", nil, nil)
	}
	return b
}

// read fails the test at a script's error, at anything that the page's policy blocks, and at any request.
func (b *browser) read() (m message) {
	raw := must(b.from.ReadBytes(0))(b.t)
	must(0, json.Unmarshal(raw[:len(raw)-1], &m))(b.t)
	var event struct {
		Request struct{ URL string }
		Context struct{ ID int }
	}
	_ = json.Unmarshal(m.Params, &event) // most events have neither
	b.context = cmp.Or(event.Context.ID, b.context)
	isLocal := regexp.MustCompile(`^(data:|file:.*\.html$)`).MatchString(event.Request.URL)
	if m.Method == "Runtime.exceptionThrown" || m.Method == "Log.entryAdded" ||
		m.Method == "Network.requestWillBeSent" && !isLocal {
		b.t.Errorf("%s: %.400s", m.Method, m.Params)
	}
	return m
}

func (b *browser) call(method string, params object, result any) {
	b.t.Helper()
	b.sent++
	request := object{"id": b.sent, "method": method, "params": maps.Collect(maps.All(params))}
	if b.session != "" {
		request["sessionId"] = b.session
	}
	must(b.to.Write(append(must(json.Marshal(request))(b.t), 0)))(b.t)
	m := b.read()
	for m.ID != b.sent {
		m = b.read()
	}
	if m.Error != nil {
		b.t.Fatalf("%s: %s", method, m.Error)
	}
	if result != nil {
		must(0, json.Unmarshal(m.Result, result))(b.t)
	}
}

func (b *browser) open(path string) {
	b.call("Page.navigate", object{"url": "file://" + path}, nil)
	for b.read().Method != "Page.loadEventFired" {
		continue
	}
}

// value is that of an expression, as text, once the page has unpacked its frames.
func (b *browser) value(expression string) string {
	b.t.Helper()
	var evaluated struct {
		Result           struct{ Value string }
		ExceptionDetails json.RawMessage
	}
	waiting := `Promise.all(typeof films === "undefined" ? [] : films.values()).then(() => String(` + expression + "))"
	params := object{"expression": waiting, "awaitPromise": true}
	if b.inFrame {
		params["contextId"] = b.context
	}
	b.call("Runtime.evaluate", params, &evaluated)
	if evaluated.ExceptionDetails != nil {
		b.t.Fatalf("%s: %s", expression, evaluated.ExceptionDetails)
	}
	return evaluated.Result.Value
}

// expect looks for texts among those that are in sight.
func (b *browser) expect(wants ...string) {
	b.t.Helper()
	expectIn(b.t, b.value("document.body.innerText"), wants...)
}

func (b *browser) press(keys ...string) {
	for _, key := range keys {
		code := map[string]int{"ArrowLeft": 37, "ArrowUp": 38, "ArrowRight": 39, "Home": 36, "End": 35}[key]
		b.value("0")
		b.call("Input.dispatchKeyEvent", object{"type": "keyDown", "key": key, "windowsVirtualKeyCode": code}, nil)
	}
}

// tap touches the middle of an element that a script finds.
func (b *browser) tap(element string) {
	b.t.Helper()
	var x, y float64
	must(fmt.Sscan(b.value(`(e => { e.scrollIntoView({block: "center"}); const r = e.getBoundingClientRect();
		return (r.x + r.width / 2) + " " + (r.y + r.height / 2) })(`+element+")"), &x, &y))(b.t)
	for _, kind := range []string{"mousePressed", "mouseReleased"} {
		b.call("Input.dispatchMouseEvent", object{"type": kind, "x": x, "y": y, "button": "left", "clickCount": 1}, nil)
	}
}

func inSlide(selector string) string {
	return fmt.Sprintf("document.querySelector(%q)", ".current "+selector)
}
