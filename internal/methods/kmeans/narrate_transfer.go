package kmeans

import (
	"fmt"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/text"
)

func (n narrator) macQueen() doc.Sentence {
	lead, scope := "Whole pass.", "in this pass"
	if n.Phase == engine.PhaseFirstHalf {
		lead, scope = "Half a pass.", "in the first half of the rows"
	}
	if n.Moved == 0 || n.Transfer == nil {
		return doc.Sentence{Lead: lead, Body: fmt.Sprintf("Taken one by one, no point %s was nearer another centroid.", scope)}
	}
	return doc.Sentence{Lead: lead, Body: fmt.Sprintf("%s changed cluster %s, and both centroids moved at once each time, as when %s.",
		text.Count(n.Moved, "point"), scope, n.move())}
}

func (n narrator) hartiganWong() doc.Sentence {
	lead, tried := "Optimal transfer.", "Each point was tried in the other clusters"
	moved := text.Count(n.Moved, "point") + " moved"
	if n.Phase == engine.PhaseQuickTransfer {
		lead, tried = "Quick transfer.", "Points were tried in their runner-up clusters"
		moved = text.Int(n.Moved) + " moved in all" // the count and the example are of both stages
	}
	move := n.Transfer
	if move == nil {
		return doc.Sentence{Lead: lead, Body: tried + "; no move lowers within SS."}
	}
	saving, cost := text.Apart(move.Saving, move.Cost)
	if move.FromDistance <= move.ToDistance {
		return doc.Sentence{Lead: lead, Body: fmt.Sprintf("%s; %s though already nearest centroid %d: leaving saves %s, joining costs %s, as both means shift.",
			moved, n.move(), move.From+1, saving, cost)}
	}
	return doc.Sentence{Lead: lead, Body: fmt.Sprintf("%s, each because it lowers within SS; %s: leaving saves %s, joining costs %s.",
		moved, n.move(), saving, cost)}
}

func (n narrator) move() string {
	return fmt.Sprintf("%s went from %d to %d", n.Problem.CallRows(n.Transfer.Row), n.Transfer.From+1, n.Transfer.To+1)
}
