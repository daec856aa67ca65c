package cli

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/report"
	"github.com/kstep/kstep/internal/safefile"
)

// checkLabels refuses, before the data is read, a file for the labels that would be refused after the fit.
func (j *job) checkLabels() error {
	if err := report.CheckTable(j.output); err != nil {
		return usageError{err}
	}
	if j.keepsOutput() && safefile.HasContent(j.output) && !report.MayHoldLabels(j.output) {
		return j.otherContent()
	}
	return nil
}

// checkLabelled refuses, before the fit, data of which the method could not label every row.
func (j *job) checkLabelled(ctx context.Context) error {
	s, rows, dims := j.settings, j.problem.Data.Rows(), j.problem.Data.Dims()
	if err := report.CheckLabels(ctx, j.problem, s); err != nil {
		return err
	}
	limit, isOver := errors.AsType[*engine.TooManyRowsError](s.Config().CheckRows(rows, dims))
	if !isOver || report.LabelsBeyondSample(s.Method) {
		return nil
	}
	// The limit's own remedy, a sample, would be refused in its turn.
	remedy := "use " + report.MethodsThatLabel(s, rows, dims)
	if limit.Whole != "" {
		remedy = "use " + limit.Whole + ", or " + remedy
	}
	return fmt.Errorf("%s; to label every row: %s", limit.Reason, remedy)
}

// keepsOutput reports whether the labels go to a file that may not be replaced. Even a file that kstep
// wrote is kept, since nothing tells it from one in which a user has corrected a label.
func (j *job) keepsOutput() bool { return !j.isForced && !j.isStandardOutput(j.output) }

func (j *job) otherContent() error {
	return fmt.Errorf("%q %w: choose another name, or use --force to replace it", j.output, safefile.ErrOtherContent)
}

func (j *job) writeLabels(ctx context.Context, fitted report.Fit) error {
	j.progress.begin("writing the labels", false)
	path := j.output
	if j.isStandardOutput(path) && !report.IsWorkbook(path) {
		path = ""
	}
	write := func(w io.Writer) error { return fitted.WriteLabels(ctx, w, path) }
	if !j.keepsOutput() {
		return j.save(ctx, write)
	}
	err := safefile.Keep(ctx, j.output, j.problem.Source, write)
	if errors.Is(err, safefile.ErrOtherContent) {
		return j.otherContent()
	}
	return err
}
