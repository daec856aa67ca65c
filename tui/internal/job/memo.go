package job

import "context"

// Memo is a value that a view needs, computed in the background and kept for as
// long as its key stays the same. The work is cancelled as soon as an update
// goes by in which no view asks for it.
type Memo[K comparable, V any] struct {
	slot   *Slot
	label  string
	key    K
	result Result[V]
}

// Result is what a memo has so far. Value is the zero value, or a partial one, until Done.
type Result[V any] struct {
	Value V
	Err   error
	Done  bool
}

// Ready reports whether the value is complete and good.
func (r Result[V]) Ready() bool { return r.Done && r.Err == nil }

// Reporter is how a memo's work reports progress and partial values.
type Reporter[V any] struct {
	Progress func(done, total int)
	Partial  func(V)
}

// NewMemo returns an empty memo. The label is shown while it computes.
func NewMemo[K comparable, V any](runner *Runner, label string) *Memo[K, V] {
	return &Memo[K, V]{slot: &Slot{runner: runner, onDemand: true}, label: label}
}

// Get returns what there is for the key, and starts computing if that is not all.
func (m *Memo[K, V]) Get(key K, compute func(context.Context, Reporter[V]) (V, error)) Result[V] {
	m.slot.wanted = true
	if key == m.key && (m.result.Done || m.slot.Busy()) {
		return m.result
	}
	m.key, m.result = key, Result[V]{}
	m.slot.Start(m.label, func(ctx context.Context, task *Task) func() {
		value, err := compute(ctx, Reporter[V]{
			Progress: task.Progress,
			Partial:  func(value V) { task.Post(func() { m.result.Value = value }) },
		})
		return func() { m.result = Result[V]{Value: value, Err: err, Done: true} }
	})
	return m.result
}
