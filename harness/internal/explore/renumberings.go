package explore

import (
	"encoding/binary"
	"slices"
)

// renumberings numbers the ways in which steps reorder goroutines. Each way lists, for every goroutine of
// the new state, its ID in the old one.
//
// A short list is its own number, with four bits for each ID. That spares most edges a lookup.
type renumberings struct {
	long [][]int32
	ids  map[string]uint32 // of the long ones
	key  []byte            // a buffer
}

const (
	idBits     = 4
	shortOrder = 7       // the most goroutines whose IDs fit below longBit
	longBit    = 1 << 31 // the other bits are an index into long
)

// add returns the number of a renumbering.
func (r *renumberings) add(order []int32) uint32 {
	if len(order) <= shortOrder {
		var packed, all uint32
		for id, former := range order {
			packed |= uint32(former) << (id * idBits)
			all |= uint32(former)
		}
		if all < 1<<idBits { // each ID fits
			return packed
		}
	}
	r.key = r.key[:0]
	for _, former := range order {
		r.key = binary.AppendUvarint(r.key, uint64(former))
	}
	id, known := r.ids[string(r.key)]
	if !known {
		if r.ids == nil {
			r.ids = map[string]uint32{}
		}
		id = longBit | uint32(len(r.long))
		r.ids[string(r.key)] = id
		r.long = append(r.long, slices.Clone(order))
	}
	return id
}

// former returns the ID that goroutine id had before the renumbering.
func (r *renumberings) former(renumbering uint32, id int) int {
	if renumbering&longBit == 0 {
		return int(renumbering >> (id * idBits) % (1 << idBits))
	}
	return int(r.long[renumbering&^longBit][id])
}
