package methods

import (
	"context"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/methods/dbscan"
	"github.com/kstep/kstep/internal/methods/kmeans"
	"github.com/kstep/kstep/internal/methods/mixture"
	"github.com/kstep/kstep/internal/methods/pam"
	"github.com/kstep/kstep/internal/methods/tree"
	"github.com/kstep/kstep/internal/script"
)

// Script returns the code that repeats a fit in a language, or an error that says why that language cannot.
func Script(ctx context.Context, language *script.Language, fit analysis.Fit) (string, error) {
	var method any
	switch fit.Settings.Method {
	case engine.KMeans:
		method = kmeans.Method{}
	case engine.PAM:
		method = pam.Method{}
	case engine.Hierarchical:
		method = tree.Method{}
	case engine.GMM:
		method = mixture.Method{}
	case engine.DBSCAN:
		method = dbscan.Method{}
	}
	return language.Script(ctx, method, fit)
}
