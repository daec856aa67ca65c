package engine

import (
	"cmp"

	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/pam"
)

func (c Config) pam() method.Method {
	return pam.Method{Distance: string(cmp.Or(c.Distance, Euclidean))}
}
