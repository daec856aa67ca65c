package cli

import (
	"context"
	"os"
	"syscall"
	"testing"
)

func TestWaitingForAFitCanBeInterrupted(t *testing.T) {
	inFolderWith(t, nil)
	if err := syscall.Mkfifo("pipe", 0o600); err != nil {
		t.Fatal(err)
	}
	writer, err := os.OpenFile("pipe", os.O_RDWR, 0)
	if err != nil {
		t.Fatal(err)
	}
	defer writer.Close()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	new(app).call(ctx, "predict pipe iris").refused(t, exitInterrupted, "interrupted")
}
