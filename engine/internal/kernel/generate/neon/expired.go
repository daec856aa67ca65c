package main

// expired takes eight keys at a time. len(keys) is a positive multiple of that, and drift has at least 32 items.
func expired() {
	// The weights of the chosen lanes add up to their bits in the low byte, and their number above it.
	weightTable := table("bitsAndCount", 0x101, 0x102, 0x104, 0x108, 0x110, 0x120, 0x140, 0x180)
	begin("expired", "func(rows []int32, keys []uint32, drift []float32, labelMask uint32, setBits *[256]uint64) int")
	rows, keys, left, drift, setBits := base("rows"), base("keys"), length("keys"), base("drift"), value("setBits")
	mask := value("labelMask")
	labelMask, stride, row, weights := s4.broadcast(mask), s4.broadcast(copyOf(number(8))), s4.vector(), s4.vectors(2)
	load(copyOf(weightTable), weights...)
	zero(row)

	key, labels, limit, sum, places := s4.vectors(2), s4.vector(), s4.vector(), register(), register()
	loop := func(name string, lookUpDrift func()) {
		label(name)
		load(keys, key...)
		for _, v := range key {
			and(labelMask, v, labels)
			bic(labelMask, v, v)
			lookUpDrift()
			cmhs(v, limit, v) // floats that are not negative compare as their bits do
		}
		sumChosen(key, weights, sum)
		op("AND", number(0xff), sum, places)
		op("MOVD", indexed(setBits, shifted(places, 3)), places)
		op("VDUP", places, limit.as(d2).String())
		op("VUXTL", limit.as("B8").String(), limit.as("H8").String())
		op("VUXTL", limit.as("H4").String(), key[0].String())
		op("VUXTL2", limit.as("H8").String(), key[1].String())
		add(row, key[0], key[0])
		add(row, key[1], key[1])
		op("VST1", list(key...), at(rows))
		op("LSR", number(8), sum)
		op("ADD", shifted(sum, 2), rows)
		add(stride, row, row)
		repeat(name, left, 8)
		op("B", "done")
	}

	// The drifts of up to 32 clusters fit in two tables of four vectors, which are looked up by the byte.
	low, high := b16.vectors(4), b16.vectors(4)
	toBytes, byteOffsets, tableBytes := s4.broadcast(copyOf("$0x04040404")), s4.broadcast(copyOf("$0x03020100")), s4.broadcast(copyOf("$0x40404040"))
	load(copyOf(drift), append(low, high...)...)
	lookUpLow := func() {
		mul(toBytes, labels, labels)
		add(byteOffsets, labels, labels)
		op("VTBL", labels.as(b16).String(), list(low...), limit.as(b16).String())
	}
	op("CMP", number(31), mask)
	op("BGT", "many")
	op("BEQ", "upTo32")
	loop("upTo16", lookUpLow)
	loop("upTo32", func() {
		lookUpLow()
		xor(tableBytes, labels, labels)
		op("VTBX", labels.as(b16).String(), list(high...), limit.as(b16).String())
	})
	loop("many", func() { lookUp(drift, labels, limit) })

	label("done")
	op("SUB", base("rows"), rows)
	op("LSR", number(2), rows)
	setResult(rows)
	op("RET")
}
