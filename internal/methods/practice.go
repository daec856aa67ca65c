package methods

import (
	"fmt"

	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/settings"
)

// Examiner returns what sets the method's problems, or says that it has none.
func Examiner(s settings.Settings) (method.Examiner, error) {
	if examiner, ok := Of(s).(method.Examiner); ok {
		return examiner, nil
	}
	return nil, fmt.Errorf("kstep has no problems on %s that are small enough to do by hand: use --method %s",
		Words(s).Name, With[method.Examiner]())
}
