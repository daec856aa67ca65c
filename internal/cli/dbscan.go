package cli

import (
	"context"
	"io"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/report/choosing"
)

func measureCurve(ctx context.Context, j *job) (choosing.Curve, error) {
	curve, err := analysis.NewCurve(ctx, j.problem, j.settings, j.progress.fraction("measuring distances"))
	j.stopClock()
	return choosing.Curve{Curve: curve}, err
}

func chooseEps(ctx context.Context, j *job) error {
	curve, err := measureCurve(ctx, j)
	if err != nil {
		return err
	}
	curve.Look = j.look()
	return j.print(ctx, curve)
}

func plotCurve(ctx context.Context, j *job) error {
	curve, err := measureCurve(ctx, j)
	if err != nil {
		return err
	}
	return savePicture(ctx, j, curve.Notes(), func(w io.Writer) error { return curve.WritePicture(w, pictureName(j)) })
}
