package method

// NoRow stands where there is no row to name.
const NoRow = -1

// MedoidChange is what a step of PAM did, as package engine documents it.
type MedoidChange struct {
	Rows             []int
	Cluster, In, Out int
	Before, Cost     float64
}
