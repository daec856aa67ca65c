package methods_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/kstep/kstep/internal/analysis/analysistest"
	"github.com/kstep/kstep/internal/exercise"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/settings"
)

// These tests work each problem from its points alone, rightly and wrongly, with arithmetic of their own.

type (
	point   = []float64
	measure func(a, b point) float64
)

func squared(a, b point) float64   { return (a[0]-b[0])*(a[0]-b[0]) + (a[1]-b[1])*(a[1]-b[1]) }
func euclidean(a, b point) float64 { return math.Sqrt(squared(a, b)) }
func manhattan(a, b point) float64 { return math.Abs(a[0]-b[0]) + math.Abs(a[1]-b[1]) }

// least is the index of the least of n values, or -1 for a tie.
func least(n int, value func(int) float64) int {
	best, tied := 0, false
	for i := 1; i < n; i++ {
		if gap := value(i) - value(best); math.Abs(gap) < 0.05 {
			tied = true
		} else if gap < 0 {
			best, tied = i, false
		}
	}
	if tied {
		return -1
	}
	return best
}

func nearest(p point, centers []point, far measure) int {
	return least(len(centers), func(i int) float64 { return far(p, centers[i]) })
}

func sumOver(points []point, count int) point {
	mean := point{0, 0}
	for _, p := range points {
		mean[0], mean[1] = mean[0]+p[0]/float64(count), mean[1]+p[1]/float64(count)
	}
	return mean
}

func write(values ...float64) string { return strings.Trim(fmt.Sprintf("%.2f", values), "[]") }

func without(points []point, i int) []point { return slices.Delete(slices.Clone(points), i, i+1) }

// student answers the questions of a problem in turn.
type student struct {
	*testing.T
	*exercise.Problem
	next  int
	right string
	seen  map[string]int // how often each mistake was diagnosed, under its topic
}

func setProblem(t *testing.T, method string, wishes exercise.Wishes, seed int64) (*exercise.Problem, error) {
	s, err := settings.New(settings.Explore).Set(settings.Method, method)
	analysistest.Must(t, err)
	examiner, err := methods.Examiner(s)
	if err != nil {
		return nil, err
	}
	return exercise.New(t.Context(), examiner, s, wishes, seed)
}

const seeds = 25

// practise works many problems, and checks that each of so many kinds of mistake came up.
func practise(t *testing.T, method string, kinds int, work func(*student)) map[string]int {
	seen := map[string]int{}
	for seed := range int64(seeds) {
		p, err := setProblem(t, method, exercise.Wishes{}, seed)
		analysistest.Must(t, err)
		s := &student{T: t, Problem: p, seen: seen}
		if work(s); s.next != len(p.Questions) {
			t.Fatalf("%s: %d of %d questions were answered", p.Command(), s.next, len(p.Questions))
		}
	}
	if len(seen) != kinds {
		t.Errorf("%d kinds of mistake were made, want %d: %v", len(seen), kinds, seen)
	}
	return seen
}

func (s *student) judge(typed string) exercise.Verdict {
	s.Helper()
	verdict, err := s.Judge(s.Questions[s.next-1], typed, nil)
	if err != nil {
		s.Fatalf("%s: %s %q: %v", s.Command(), s.Questions[s.next-1].Text, typed, err)
	}
	return verdict
}

// answers goes on to the next question, and gives the right answer.
func (s *student) answers(right any) {
	s.Helper()
	s.next, s.right = s.next+1, fmt.Sprint(right)
	if q := s.Questions[s.next-1]; !s.judge(s.right).Right || !s.judge(q.Write(q.Right)).Right || q.Hint == "" ||
		q.Working == nil {
		s.Fatalf("%s: %s %v is not taken for %s, or help is missing", s.Command(), q.Text, right, q.Write(q.Right))
	}
}

// errs gives a mistaken answer to the same question. Unless it happens to be right, the cause must be found.
func (s *student) errs(mistake exercise.Mistake, wrong any, words string) {
	s.Helper()
	q, verdict := s.Questions[s.next-1], s.judge(fmt.Sprint(wrong))
	if verdict.Right {
		return
	}
	isIt := func(slip exercise.Slip) bool { return slip.Mistake == mistake && strings.Contains(slip.Cause, words) }
	if !slices.ContainsFunc(verdict.Slips, isIt) {
		s.Errorf("%s: %s %v is put down to %q, want %s (%s)", s.Command(), q.Text, wrong, verdict.Cause(), mistake,
			words)
	}
	s.seen[fmt.Sprint(q.Topic, ": ", mistake)]++
}

// assigns answers for one point, and errs by another distance. It returns the point's cluster.
func (s *student) assigns(p point, centers []point, right, wrong measure, mistake exercise.Mistake) int {
	label := nearest(p, centers, right)
	s.answers(label + 1)
	if other := nearest(p, centers, wrong); other >= 0 {
		s.errs(mistake, other+1, "")
	}
	return label
}

func yesOrNo(yes bool) string { return map[bool]string{true: "yes", false: "no"}[yes] }

func TestMistakesInKMeansAreDiagnosed(t *testing.T) {
	seen := practise(t, "kmeans", 18, func(s *student) {
		centers, old := s.Settings.Centers, []int(nil)
		s.answers(fmt.Sprintf("sqrt(%g)", squared(s.Points[0], centers[0])))
		s.errs(exercise.Squared, squared(s.Points[0], centers[0]), "root")
		s.errs(exercise.Manhattan, manhattan(s.Points[0], centers[0]), "")
		for {
			labels := make([]int, len(s.Points))
			for row, p := range s.Points {
				if labels[row] = s.assigns(p, centers, euclidean, manhattan, exercise.Manhattan); old != nil {
					s.errs("using the old centroids", old[row]+1, "")
				}
			}
			if old != nil {
				settled := slices.Equal(labels, old)
				s.answers(yesOrNo(settled))
				s.errs("stopping too early", "yes", "")
				if s.errs("going on when nothing changes", "no", ""); settled {
					break
				}
			}
			old, centers = labels, []point{s.moves(centers[0], labels, 0), s.moves(centers[1], labels, 1)}
		}
		s.addsSquares(centers, old)
		s.readsElbow()
	})
	if times := seen["assigning points: "+string(exercise.Manhattan)]; times < seeds {
		t.Errorf("Manhattan distance misled %d times in %d problems", times, seeds)
	}
}

func (s *student) moves(old point, labels []int, cluster int) point {
	var members []point
	var names []string
	for row, label := range labels {
		if label == cluster {
			members, names = append(members, s.Points[row]), append(names, exercise.Name(row))
		}
	}
	n := len(members)
	mean := sumOver(members, n)
	s.answers(write(mean...))
	s.errs("the old centroid averaged in", write(sumOver(append(members[:n:n], old), n+1)...), "")
	s.errs("the old centroid averaged in", write(sumOver([]point{mean, old}, 2)...), "")
	s.errs(exercise.WrongCount, write(sumOver(members, n+1)...), fmt.Sprint("by ", n+1))
	s.errs(exercise.WrongCount, write(sumOver(members, len(labels))...), fmt.Sprint("by ", len(labels)))
	s.errs("x and y swapped", write(mean[1], mean[0]), "")
	for i := 0; i < n && n > 1; i++ {
		s.errs(exercise.Forgotten, write(sumOver(without(members, i), n-1)...), names[i]+" out")
	}
	if cause := s.judge("40, 1/7").Cause(); cause != "" {
		s.Errorf("a wild answer is put down to %q", cause)
	}
	return mean
}

func (s *student) addsSquares(centers []point, labels []int) {
	sum := func(far measure, counts func(row int) bool) (total float64) {
		for row, p := range s.Points {
			if counts(row) {
				total += far(p, centers[labels[row]])
			}
		}
		return total
	}
	all := func(int) bool { return true }
	s.answers(write(sum(squared, all)))
	s.errs(exercise.Unsquared, write(sum(euclidean, all)), "")
	s.errs(exercise.Manhattan, write(sum(manhattan, all)), "")
	s.errs(exercise.WrongCount, write(sum(squared, all)/6), "")
	s.errs(exercise.Forgotten, write(sum(squared, func(row int) bool { return row != 2 })), "without C")
	s.errs("the within SS of one cluster only", write(sum(squared, func(row int) bool { return labels[row] == 1 })),
		"cluster 2")
}

func (s *student) readsElbow() {
	within := s.Questions[s.next].Board.Chart.Values
	fall := func(k int) float64 { return within[k-2] - within[k-1] }
	elbow := 2 + least(len(within)-2, func(i int) float64 { return -fall(i+2) / (fall(i+3) + within[0]/100) })
	s.answers(elbow)
	s.errs("the lowest within SS for the elbow", len(within), "")
	s.errs("a k beside the bend", elbow+1, "past")
	s.errs("the largest fall for the elbow", 2+least(len(within)-1, func(i int) float64 { return -fall(i + 2) }), "")
}

// height measures two clusters, each written as the letters of its points.
func (s *student) height(pair [2]string, linkage string, far measure) float64 {
	var all []float64
	mean := 0.0
	for _, a := range pair[0] {
		for _, b := range pair[1] {
			all = append(all, far(s.Points[a-'A'], s.Points[b-'A']))
			mean += all[len(all)-1] / float64(len(pair[0])*len(pair[1]))
		}
	}
	return map[string]float64{"Single": slices.Min(all), "Complete": slices.Max(all), "Average": mean}[linkage]
}

func TestMistakesInTreesAreDiagnosed(t *testing.T) {
	practise(t, "hierarchical", 5, func(s *student) {
		own := strings.ToUpper(string(s.Settings.Linkage[:1])) + string(s.Settings.Linkage[1:])
		for clusters := strings.Split("ABCDE", ""); len(clusters) > 1; {
			var pairs [][2]string
			for i := range clusters {
				for j := range i {
					pairs = append(pairs, [2]string{clusters[i], clusters[j]})
				}
			}
			next := func(linkage string, far measure) int {
				return least(len(pairs), func(i int) float64 { return s.height(pairs[i], linkage, far) })
			}
			pair := pairs[next(own, euclidean)]
			if len(pairs) > 1 {
				s.answers(pair[0][:1] + " " + pair[1])
				for _, linkage := range []string{"Single", "Complete", "Average"} {
					if i := next(linkage, euclidean); i >= 0 {
						s.errs("another linkage", pairs[i], linkage)
					}
				}
				if i := next(own, manhattan); i >= 0 {
					s.errs(exercise.Manhattan, pairs[i], "")
				}
			}
			s.answers(write(s.height(pair, own, euclidean)))
			for _, linkage := range []string{"Single", "Complete", "Average"} {
				s.errs("another linkage", write(s.height(pair, linkage, euclidean)), linkage)
			}
			s.errs(exercise.Squared, write(s.height(pair, own, squared)), "")
			s.errs(exercise.Manhattan, write(s.height(pair, own, manhattan)), "")
			clusters = append(slices.DeleteFunc(clusters, func(c string) bool { return c == pair[0] || c == pair[1] }),
				pair[0]+pair[1])
		}
	})
}

func TestMistakesInDBSCANAreDiagnosed(t *testing.T) {
	practise(t, "dbscan", 9, func(s *student) {
		near := func(p point, far measure) []point {
			return slices.DeleteFunc(slices.Clone(s.Points), func(other point) bool { return far(p, other) > 2.5 })
		}
		kind := func(p point, far measure, itself int) string {
			isCore := func(p point) bool { return len(near(p, far))-1+itself >= s.Settings.MinPoints }
			if isCore(p) {
				return "core"
			}
			return map[bool]string{true: "border", false: "noise"}[slices.ContainsFunc(near(p, far), isCore)]
		}
		asked := s.Points[s.Questions[0].Board.Scene.Focus[0]]
		s.answers(len(near(asked, euclidean)))
		s.errs("not counting the point itself", len(near(asked, euclidean))-1, "")
		s.errs(exercise.Manhattan, len(near(asked, manhattan)), "")
		s.errs(exercise.Squared, len(near(asked, squared)), "")
		for _, p := range s.Points {
			s.answers(kind(p, euclidean, 1))
			s.errs("not counting the point itself", kind(p, euclidean, 0), "")
			s.errs(exercise.Manhattan, kind(p, manhattan, 1), "")
			if s.right == "border" {
				s.errs("a border point taken for noise", "noise", "")
				s.errs("a border point taken for a core point", "core", "")
			} else if s.right == "noise" && len(near(p, euclidean)) > 1 {
				s.errs("noise taken for a border point", "border", "")
			}
		}
		s.answers(s.Last().K())
		s.errs("noise counted as a cluster", s.Last().K()+1, "")
	})
}

func TestMistakesInPAMAreDiagnosed(t *testing.T) {
	practise(t, "pam", 5, func(s *student) {
		cost := func(points, medoids []point, far measure) (sum float64) {
			for _, p := range points {
				sum += min(far(p, medoids[0]), far(p, medoids[1]))
			}
			return sum
		}
		medoids := s.Frames[0].Centers
		for _, p := range s.Points[2:] {
			s.assigns(p, medoids, manhattan, euclidean, exercise.Euclidean)
		}
		s.answers(cost(s.Points, medoids, manhattan))
		s.errs(exercise.Forgotten, cost(without(s.Points, 3), medoids, manhattan), "without D")
		for _, frame := range s.Frames[1:] {
			swapped, kept := slices.Clone(medoids), 0.0
			swapped[frame.Medoids.Cluster] = s.Points[frame.Medoids.In]
			for _, p := range s.Points {
				kept += manhattan(p, swapped[nearest(p, medoids, manhattan)])
			}
			s.answers(cost(s.Points, swapped, manhattan))
			s.errs(exercise.Euclidean, write(cost(s.Points, swapped, euclidean)), "")
			s.errs("points left in their old clusters", kept, "")
			lower := cost(s.Points, swapped, manhattan) < cost(s.Points, medoids, manhattan)
			s.answers(yesOrNo(lower))
			s.errs("the costs compared the wrong way", yesOrNo(!lower), "")
			medoids = swapped
		}
	})
}

func TestRightWorkAfterASlipFollows(t *testing.T) {
	follows := func(p *exercise.Problem, slipped int, slip string, later int, typed string) {
		t.Helper()
		first, err := p.Judge(p.Questions[slipped], slip, nil)
		analysistest.Must(t, err)
		alone, _ := p.Judge(p.Questions[later], typed, nil)
		after, err := p.Judge(p.Questions[later], typed, exercise.Answers{p.Questions[slipped].ID: first.Answer})
		if err != nil || first.Right || alone.Follows || (!after.Follows && !after.Right) {
			t.Errorf("%s: %q after %q is %+v, %v", p.Command(), typed, slip, after, err)
		}
	}
	for seed := range int64(5) {
		p, err := setProblem(t, "kmeans", exercise.Wishes{}, seed)
		analysistest.Must(t, err)
		other := 1 - nearest(p.Points[0], p.Settings.Centers, euclidean)
		members := slices.DeleteFunc(slices.Clone(p.Points[1:]), func(at point) bool {
			return nearest(at, p.Settings.Centers, euclidean) != other
		})
		follows(p, 1, fmt.Sprint(other+1), 7+other, write(sumOver(append(members, p.Points[0]), len(members)+1)...))

		p, err = setProblem(t, "hierarchical", exercise.Wishes{}, seed)
		analysistest.Must(t, err)
		if wrong := 1; !slices.Equal(p.Questions[0].Right.Picks, []int{0, wrong}) {
			follows(p, 0, "A B", 1, write(euclidean(p.Points[0], p.Points[wrong])))
		}

		p, err = setProblem(t, "dbscan", exercise.Wishes{}, seed)
		analysistest.Must(t, err)
		follows(p, 0, "20", 1+int(p.Questions[0].Board.Scene.Focus[0]), "core")

		p, err = setProblem(t, "pam", exercise.Wishes{}, seed)
		analysistest.Must(t, err)
		follows(p, 5, "99", 6, "no")
	}
}

func TestWishesAreMetOrRefused(t *testing.T) {
	for _, c := range []struct {
		method  string
		wishes  exercise.Wishes
		refusal string
	}{
		{"kmeans", exercise.Wishes{Points: 10, K: 3, Steps: 4}, ""},
		{"kmeans", exercise.Wishes{Points: 5, Steps: 2}, ""},
		{"hierarchical", exercise.Wishes{Points: 7, Steps: 3}, ""},
		{"dbscan", exercise.Wishes{K: 2}, ""},
		{"pam", exercise.Wishes{Points: 8, Steps: 2}, ""},
		{"kmeans", exercise.Wishes{Points: 4, Steps: 9}, "fewer steps"},
		{"kmeans", exercise.Wishes{Points: 99}, "from 4 to 15"},
		{"pam", exercise.Wishes{Points: 5, K: 4}, "at most 2"},
		{"gmm", exercise.Wishes{}, "use --method kmeans, hierarchical, dbscan or pam"},
	} {
		p, err := setProblem(t, c.method, c.wishes, 1)
		if c.refusal != "" {
			if err == nil || !strings.Contains(err.Error(), c.refusal) {
				t.Errorf("%v: got %v", c, err)
			}
			continue
		}
		analysistest.Must(t, err)
		again, _ := setProblem(t, c.method, c.wishes, 1)
		if (c.wishes.Points > 0 && len(p.Points) != c.wishes.Points) ||
			(c.wishes.K > 0 && p.Last().K() != c.wishes.K) || again.Command() != p.Command() {
			t.Errorf("%v: got %s, and then %s", c, p.Command(), again.Command())
		}
	}
}
