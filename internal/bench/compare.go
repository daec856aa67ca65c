package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"
)

// compare times kstep and its peers on one work, and returns its row of the table.
func (b *bench) compare(w work) ([]string, error) {
	file, err := b.generate(w.data, w.form)
	if err != nil {
		return nil, err
	}
	kstep, err := b.timeKstep(file.path, w.command, w.godebug)
	if err != nil {
		return nil, err
	}
	peers := slices.DeleteFunc(slices.Clone(w.peers), func(p peer) bool { return p.isSlow && b.quick })
	if w.clock == wholeProcess && len(peers) > 0 {
		peers = append(peers, polars)
	}
	timings, err := b.timePeers(file, peers)
	if err != nil {
		return nil, err
	}
	peers = slices.DeleteFunc(peers, func(p peer) bool { return timings[p.name].Seconds == 0 || w.clock == wholeProcess && p == polars })
	slices.SortFunc(peers, func(p, q peer) int { return cmp.Compare(timings[p.name].Seconds, timings[q.name].Seconds) })

	ours := kstep.seconds[w.clock]
	var cells []string
	for _, p := range peers {
		name, theirs := p.name, timings[p.name]
		if err := checkSameWork(kstep.result, theirs.Result, p.tolerance); err != nil {
			return nil, fmt.Errorf("%s, %v, against %s: %w", w.title, w.data, name, err)
		}
		if w.clock == wholeProcess {
			name = polars.name + " and " + name
			theirs.Seconds += timings[polars.name].Seconds
		}
		cells = append(cells, name+" "+withRatio(theirs.Seconds, ours))
	}
	fastest := min(1, len(cells))
	return []string{w.title, w.data.String(), seconds(ours), strings.Join(cells[:fastest], ""), strings.Join(cells[fastest:], "; "), megabytes(kstep.peakBytes)}, nil
}

// result holds fields of kstep's JSON, or a peer's values for some of them.
type result map[string]json.RawMessage

// numbers returns a field that is a number or a list of them.
func (r result) numbers(field string) (list []float64) {
	if err := json.Unmarshal([]byte("["+strings.Trim(string(r[field]), "[]")+"]"), &list); err != nil {
		return nil
	}
	return list
}

// checkSameWork refuses a comparison in which the sides did not reach the same result.
func checkSameWork(ours, theirs result, tolerance float64) error {
	isNear := func(a, b float64) bool { return math.Abs(a-b) <= tolerance*math.Abs(a) }
	for field := range theirs {
		if want := theirs.numbers(field); len(want) == 0 || !slices.EqualFunc(ours.numbers(field), want, isNear) {
			return fmt.Errorf("kstep's %s is %.60s, but the peer's is %.60s", field, ours[field], theirs[field])
		}
	}
	return nil
}

func seconds(s float64) string { return fmt.Sprintf("%.3f s", s) }

// withRatio writes a time, and how many times ours it is.
func withRatio(theirs, ours float64) string {
	return fmt.Sprintf("%s (%.1f×)", seconds(theirs), theirs/ours)
}

func megabytes(bytes int64) string {
	if bytes == 0 {
		return "not measured"
	}
	return fmt.Sprintf("%d MB", bytes/1_000_000)
}
