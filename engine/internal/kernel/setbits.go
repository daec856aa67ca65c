//go:build (amd64 || arm64) && !noasm

package kernel

// setBits lists, for each byte, the places of its set bits, one to a byte. AVX2 and NEON pack chosen lanes with it.
var setBits = func() (table [256]uint64) {
	for chosen := range table {
		for place := 7; place >= 0; place-- {
			if chosen>>place&1 != 0 {
				table[chosen] = table[chosen]<<8 | uint64(place)
			}
		}
	}
	return table
}()
