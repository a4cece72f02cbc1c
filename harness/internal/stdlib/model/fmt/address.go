package fmt

import "turnstile/harness/internal/stdlib/model/machine"

// Objects move, so an address is made up when an object's is first formatted, and then kept.
//
// Prints are formatted only while a schedule is being recorded. They have a table of their own, so
// that they cannot change the text that the program gets to read.
var addresses, printedAddresses map[*byte]uint64

// addressOf returns the address that an object is printed with. Unread says that the text goes to a person,
// and the program never sees it.
func addressOf(object *byte, unread bool) uint64 {
	if address, known := addresses[object]; known {
		return address
	}
	table, first := &addresses, uint64(0xc000010000)
	if unread {
		table, first = &printedAddresses, 0xc000810000
	} else {
		machine.Approximate() // Go's addresses may be in any order
	}
	if *table == nil {
		*table = map[*byte]uint64{}
	}
	if (*table)[object] == 0 {
		address := first + 16*uint64(len(*table))
		(*table)[object] = address
	}
	return (*table)[object]
}
