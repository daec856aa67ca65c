package settings

import (
	"errors"
	"fmt"

	"github.com/kstep/kstep/engine"
)

// The names of the settings of hierarchical clustering.
const (
	Linkage Name = "linkage"
	Height  Name = "height"
)

var needsTree = need{func(t engine.Traits) bool { return t.Tree }, "builds no tree"}

func hierarchySettings() []Setting {
	return []Setting{
		choice(Setting{Name: Linkage, Help: "how far apart two clusters are, in hierarchical clustering", Commands: fitting, Stage: StageRun, needs: needsTree},
			engine.Linkages(), func(s *Settings) *engine.Linkage { return &s.Linkage }),
		{Name: Height, Arg: "H", Help: "cut the tree at this height, in place of -k", Commands: oneRun, Stage: StageRun, needs: needsTree,
			resets: []Name{K}, parse: parseHeight},
	}
}

func parseHeight(s *Settings, value string) (err error) {
	s.Height, err = finite(value)
	if err == nil && s.Height <= 0 {
		return fmt.Errorf("%q will not do: give a height above 0, such as 1e-9 to join only equal rows", value)
	}
	return err
}

func (s Settings) checkCut() error {
	if s.Given(Height) && s.Given(K) {
		return errors.New("-k and --height are two ways to cut the tree: use one of them")
	}
	return nil
}
