package job

import "context"

// Memo is a value that a panel needs, computed in the background and kept for as
// long as its key stays the same. The work is cancelled as soon as an update
// goes by that does not request it, and Runner.DropUnused lets go of the value.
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
	return &Memo[K, V]{slot: runner.NewSlot(), label: label}
}

// Request returns what there is for the key, and starts computing if that is not all. Call it from a panel's Update.
func (m *Memo[K, V]) Request(key K, compute func(context.Context, Reporter[V]) (V, error)) Result[V] {
	m.slot.runner.memos[m] = true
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

// anyMemo is a Memo of any type.
type anyMemo interface {
	cancel()
	drop()
}

func (m *Memo[K, V]) cancel() { m.slot.Cancel() }

func (m *Memo[K, V]) drop() {
	m.cancel()
	*m = Memo[K, V]{slot: m.slot, label: m.label}
}
