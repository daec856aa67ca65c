package exercise

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/kstep/kstep/internal/doc"
)

// Topic is a skill that questions test, in words that can stand in a list: "assigning points".
type Topic string

// ID names a question. Problems with the same plan have the same IDs, unless the method asks only about some points.
type ID struct {
	Topic Topic
	Step  int    // the iteration, merge or swap, from 1; 0 for a question on the whole run
	Of    string // the point or the cluster that it is about, if the step has several such questions
}

// Question is one thing to work out, with all that is needed to put it, judge it and explain it.
type Question struct {
	ID
	// Stage says where the run stands, as in "Iteration 2", and Text is the question itself.
	Stage, Text string
	Form        Form
	Options     []string // to choose from; no two begin alike
	// Size, unless it is 0, is how many points an AsSet answer has, or the most clusters that AsLabels may have.
	Size  int
	Board Board
	Key
	// Follow returns the key that follows from a student's own answers to other questions. It may be nil.
	Follow func(Answers) Key
	// On a sheet, Column heads the question's answers, and Uses lists the questions whose answers Follow reads.
	Column  string
	Uses    []ID
	Hint    string
	Working doc.Document
}

// Key is the right answer, and those that known mistakes give.
type Key struct {
	Right Answer
	// Tied are answers that do as well as Right, through a tie or through rounding on the way.
	Tied  []Answer
	Slips []Slip
	// Idle are answers that skip the step, and Near, unless it is nil, all those that a small error could give.
	Idle, Near []Answer
	// Medoids has the point at the centre of each cluster, which a list of the clusters may leave out.
	Medoids []int
	// Leeway is how far rounding on the way may take an answer in decimals, beyond the rounding of its last digit.
	Leeway float64
	// Groups has the cluster of each point, if naming a point stands for naming its whole cluster.
	Groups []int32
}

// Mistake is a kind of mistake, in words that can stand in a list. A method may add kinds of its own.
type Mistake string

// The mistakes that several methods share.
const (
	Squared    Mistake = "squared distances for plain ones"
	Unsquared  Mistake = "plain distances for squared ones"
	Manhattan  Mistake = "Manhattan distance for Euclidean"
	Euclidean  Mistake = "Euclidean distance for Manhattan"
	WrongCount Mistake = "dividing by the wrong count"
	Forgotten  Mistake = "a point forgotten"
	Rounded    Mistake = "rounding too far"
)

// Slip is a wrong answer with its cause.
type Slip struct {
	Mistake Mistake
	Answer  Answer // empty if the mistake leads to a tie, which explains no choice
	Cause   string // a sentence for the student
	// Rare slips are recognised, but problems are not chosen so as to tell them from the others.
	Rare bool
}

// Answers holds a student's answers to a problem.
type Answers map[ID]Answer

// Verdict is what is made of an answer.
type Verdict struct {
	Answer Answer // as it was read
	Right  bool
	// Follows says that a wrong answer is the right one for the student's own earlier answers.
	Follows bool
	// Slips are all the known mistakes that give a wrong answer. There may be none.
	Slips []Slip
	// isWeak says that one misjudged point gives the answer as well, so that it is poor evidence of those mistakes.
	isWeak bool
}

// Mistake is the one kind of mistake that explains a wrong answer. It is "" if none surely does, or if several do.
func (v Verdict) Mistake() Mistake {
	isOther := func(slip Slip) bool { return slip.Mistake != v.Slips[0].Mistake }
	if v.Slips == nil || v.isWeak || slices.ContainsFunc(v.Slips, isOther) {
		return ""
	}
	return v.Slips[0].Mistake
}

// Cause explains a wrong answer, or is "" if no known mistake gives it.
func (v Verdict) Cause() string {
	var causes []string
	for _, slip := range v.Slips {
		causes = append(causes, slip.Cause)
	}
	if v.isWeak && causes != nil {
		causes = slices.Insert(causes, 0, "It may be a single slip.")
	}
	return strings.Join(slices.Compact(causes), " Or: ")
}

// Judge reads and judges an answer to one of the problem's questions. own, which may be nil, holds the student's other
// answers; those that it lacks are taken to be right. An error says why the answer cannot be read, which is no mistake.
func (p *Problem) Judge(q Question, typed string, own Answers) (Verdict, error) {
	followed := q
	followed.Key = p.Followed(q, own)
	asked := q
	if q.Medoids != nil { // those that are left out are the student's own
		asked = followed
	}
	answer, err := p.Read(asked, typed)
	if err != nil {
		return Verdict{}, err
	}
	v := Verdict{Answer: answer, Right: q.fits(answer, q.Wanted(answer))}
	if v.Right {
		return v, nil
	}
	if v.Follows = followed.fits(answer, followed.Wanted(answer)); v.Follows {
		return v, nil
	}
	if q.Groups != nil && len(q.groupsOf(answer)) != 2 && len(followed.groupsOf(answer)) != 2 {
		return Verdict{}, errors.New("name two clusters, each by any of its points")
	}
	if followed.causes(answer) != nil && !q.isRounded(answer) {
		q = followed
	}
	v.Slips = q.causes(answer)
	v.isWeak = q.Form != AsOption && (answer.Numbers == nil || q.Form == AsCounts) && q.misjudged(answer) <= 1
	return v, nil
}

// Followed is the key to a question for a student who gave the answers in own, and the right ones to the rest.
func (p *Problem) Followed(q Question, own Answers) Key {
	if q.Follow == nil || own == nil {
		return q.Key
	}
	all := Answers{}
	for _, other := range p.Questions {
		all[other.ID] = other.Right
	}
	maps.Copy(all, own)
	return q.Follow(all)
}

// Wanted is the right answer, with any tie broken as it is in a given one.
func (k Key) Wanted(given Answer) Answer {
	if at := slices.IndexFunc(k.Tied, func(tied Answer) bool { return k.fits(given, tied) }); at >= 0 {
		return k.Tied[at]
	}
	return k.Right
}

// causes puts rounding first, as the simplest.
func (k Key) causes(answer Answer) (slips []Slip) {
	for _, slip := range k.Slips {
		if k.fits(answer, slip.Answer) {
			slips = append(slips, slip)
		}
	}
	if k.isRounded(answer) {
		const cause = "It may be rounded too far: keep a decimal or two."
		slips = slices.Insert(slips, 0, Slip{Mistake: Rounded, Cause: cause})
	}
	return slips
}

func (k Key) isRounded(answer Answer) bool {
	return answer.Numbers != nil && slices.EqualFunc(answer.Numbers, k.Right.Numbers, func(given, right Number) bool {
		return given.Value == math.Round(right.Value) || given.fits(right.Value, k.Leeway)
	})
}

// fits reports whether an answer that was read stands for one that was computed.
func (k Key) fits(given, wanted Answer) bool {
	fits := func(given, wanted Number) bool { return given.fits(wanted.Value, k.Leeway) }
	return slices.Equal(k.groupsOf(given), k.groupsOf(wanted)) &&
		slices.EqualFunc(given.Numbers, wanted.Numbers, fits) &&
		slices.Equal(byFirstPoint(given.Labels), byFirstPoint(wanted.Labels))
}

// groupsOf returns an answer's picks, or the clusters that they stand for.
func (k Key) groupsOf(answer Answer) []int {
	picks := slices.Clone(answer.Picks)
	for i, pick := range picks {
		if k.Groups != nil {
			picks[i] = int(k.Groups[pick])
		}
	}
	slices.Sort(picks)
	return slices.Compact(picks)
}

// alike reports whether one answer, written to one decimal, might stand for both of two computed ones.
func (k Key) alike(a, b Answer) bool {
	a.Numbers = slices.Clone(a.Numbers)
	for i := range a.Numbers {
		a.Numbers[i].Unit = 0.2 + k.Leeway + k.Leeway
	}
	return k.fits(a, b)
}

// TellsApart reports whether the usual mistakes give other numbers than the right one, and than each other.
// An answer that is picked has too few alternatives for that, and always passes.
func (k Key) TellsApart() bool {
	seen := []Slip{{Answer: k.Right}}
	for _, slip := range k.Slips {
		if slip.Rare || slip.Answer.Numbers == nil {
			continue
		}
		clashes := func(other Slip) bool { return other.Mistake != slip.Mistake && k.alike(slip.Answer, other.Answer) }
		if slices.ContainsFunc(seen, clashes) {
			return false
		}
		seen = append(seen, slip)
	}
	return true
}

// sets reports whether a mistake leads to a wrong answer.
func (k Key) sets(trap Mistake) bool {
	return slices.ContainsFunc(k.Slips, func(slip Slip) bool {
		isAnswer := slip.Answer.Numbers != nil || slip.Answer.Picks != nil
		return slip.Mistake == trap && isAnswer && !k.alike(slip.Answer, k.Right)
	})
}

// Slip adds the answer that a mistake gives, and the sentence that says so.
func (k *Key) Slip(mistake Mistake, answer Answer, cause string, values ...any) {
	k.Slips = append(k.Slips, Slip{Mistake: mistake, Answer: answer, Cause: fmt.Sprintf(cause, values...)})
}

// RareSlip is Slip for a mistake that few students make.
func (k *Key) RareSlip(mistake Mistake, answer Answer, cause string, values ...any) {
	k.Slip(mistake, answer, cause, values...)
	k.Slips[len(k.Slips)-1].Rare = true
}
