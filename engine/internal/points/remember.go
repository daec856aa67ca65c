package points

// Remembered returns the value that the set keeps under a key, in which a method can keep work from one fit to the
// next. The value is zero at first, and must do its own locking. A key must always be used with the same type T.
func Remembered[T any, K comparable](s *Set, key K) *T {
	value, _ := s.remembered.LoadOrStore(key, new(T))
	return value.(*T)
}
