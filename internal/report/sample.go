package report

import (
	"context"
	"errors"
	"fmt"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/settings"
)

// LabelsBeyondSample reports whether a method can label the rows that it has not fitted.
func LabelsBeyondSample(name engine.Method) bool {
	_, predicts := methods.Named(name).(method.Predictor)
	return predicts
}

// CheckLabels refuses a sample from which the method could not label every row. It needs no fit.
func CheckLabels(ctx context.Context, problem *analysis.Problem, s settings.Settings) error {
	if problem.Table.Sampled() && s.TSNE {
		return errors.New("t-SNE cannot place the rows that the sample leaves unread: leave out --sample or --tsne")
	}
	if !problem.Table.Sampled() || LabelsBeyondSample(s.Method) {
		return nil
	}
	remedy := "use " + MethodsThatLabel(s, problem.Data.Rows(), problem.Data.Dims())
	rows := 0
	err := problem.Source.Scan(ctx, s.Read, nil, func(scanner *datasets.Scanner) error {
		for scanner.Next() {
			rows++
		}
		return nil
	})
	if err == nil && s.Given(settings.Sample) && s.Config().CheckRows(rows, problem.Data.Dims()) == nil {
		remedy = "leave out --sample, or " + remedy
	}
	return fmt.Errorf("%s cannot label the rows outside its sample: %s", methods.Words(s).Name, remedy)
}

// MethodsThatLabel names, as a remedy, the methods that can fit so many rows, and label any others.
func MethodsThatLabel(s settings.Settings, rows, dims int) string {
	return s.OtherMethods(func(name engine.Method) bool {
		return LabelsBeyondSample(name) && engine.Config{Method: name, Distance: s.Distance}.CheckRows(rows, dims) == nil
	})
}
