package points

// Remembered returns the set's own T for a key, in which a method can keep work from one fit to the next. It is zero at
// first, and has to guard itself against concurrent use. A key must always be used with the same T.
func Remembered[T any, K comparable](s *Set, key K) *T {
	value, _ := s.remembered.LoadOrStore(key, new(T))
	return value.(*T)
}
