package settings

// KMeansPart returns the settings of the k-means fit that a mixture starts from.
func (s Settings) KMeansPart() Settings {
	part, _ := s.Set(Starts, s.Value(Starts)) // its default may depend on the method; it has parsed before
	part, _ = part.Reset(Method, Covariance, Tol).Set(MaxIter, usualMaxIter)
	return part
}
