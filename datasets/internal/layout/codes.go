package layout

import (
	"bytes"
	"net/netip"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/record"
)

// holdsCodes knows integers that are padded with zeros, as 00123 is, and telephone numbers such as +4930123456.
func holdsCodes(rows []record.Row, column int) bool {
	var numbers, marked, length int
	even := true
	for _, row := range rows {
		if column >= len(row.Cells) || !cell.FormOf(row.Cells[column]).IsNumber() {
			continue
		}
		digits, plus := bytes.CutPrefix(cell.Trim(row.Cells[column]), []byte("+"))
		if len(bytes.Trim(digits, "0123456789")) > 0 {
			return false
		}
		if plus && len(digits) > 8 || !plus && len(digits) > 2 && digits[0] == '0' {
			marked++
		}
		even = even && (numbers == 0 || len(digits) == length)
		numbers, length = numbers+1, len(digits)
	}
	return marked > 0 && (even || 2*marked > numbers)
}

// holdsAddresses knows IPv4 addresses, some of which could be numbers with points between their thousands.
func holdsAddresses(rows []record.Row, column int) bool {
	found := false
	for _, row := range rows {
		if column >= len(row.Cells) {
			continue
		}
		text := cell.Trim(row.Cells[column])
		if address, err := netip.ParseAddr(string(text)); err == nil && address.Is4() {
			found = true
		} else if cell.FormOf(text).IsNumber() {
			return false
		}
	}
	return found
}
