package engine

import (
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/random"
	"github.com/kstep/kstep/engine/internal/start"
)

// Like names a program whose seeds and rules a fit follows. It changes no other default of [Config].
// Ties in k-means fall as in that program, and under R the gap statistic is that of clusGap. "" has only R's seeds.
//
// For scikit-learn's KMeans(n_clusters=k, random_state=seed), add Init: KMeansPlusPlus, Stop: StopOnRelativeShift,
// Tol: 1e-4, and its n_init as Starts. As there, a run of Lloyd's algorithm that ends before its labels have settled
// assigns the points once more, and leaves the centres where they are.
type Like string

// The programs.
const (
	LikeR         Like = "r"           // 3.6 and later
	LikeR35       Like = "r-3.5"       // up to 3.5, or with sample.kind = "Rounding"
	LikeSklearn   Like = "sklearn"     // 1.4 and later, which differs from 1.3 only in its default n_init
	LikeSklearn13 Like = "sklearn-1.3" // 1.3
	LikeSklearn12 Like = "sklearn-1.2" // 0.24 to 1.2
)

// conventions is what differs between programs.
type conventions struct {
	random func(seed int32) random.Stream
	peer   method.Peer
	// inits holds the initialisers that the program understands in a way of its own.
	inits map[Init]start.Init
	// assignsLast says that a run which has not settled ends with an assignment.
	assignsLast bool
	// fixedRidge says that a mixture adds 1e-6 to every variance, whatever the units.
	fixedRidge bool
	// scipyTrees says that ties in a tree fall as in SciPy, and that its clusters have scikit-learn's numbers.
	scipyTrees bool
	// unsigned says that there are no negative seeds.
	unsigned bool
}

var programs = registry[Like, conventions]{
	{name: LikeR, value: conventions{random: random.R, peer: method.PeerR}},
	{name: LikeR35, value: conventions{random: random.OldR, peer: method.PeerR}},
	{name: LikeSklearn, value: sklearn(random.NumPyByWeight)},
	{name: LikeSklearn13, value: sklearn(random.NumPyByWeight)},
	{name: LikeSklearn12, value: sklearn(random.NumPy)},
}

func sklearn(stream func(seed int32) random.Stream) conventions {
	inits := map[Init]start.Init{RandomPoints: start.AnyRows, KMeansPlusPlus: start.GreedyPlusPlus}
	return conventions{
		random: stream, peer: method.PeerSklearn, inits: inits,
		assignsLast: true, fixedRidge: true, scipyTrees: true, unsigned: true,
	}
}

// Likes lists the programs, the default first.
func Likes() []Like { return programs.names() }
