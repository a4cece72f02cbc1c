package explore

import (
	"encoding/binary"

	"turnstile/harness/internal/vm"
)

// frontier is the queue of the states that wait to be expanded. They are packed into chunks, each after a
// header that gives its length in bytes and its size in words.
type frontier struct {
	chunks [][]byte
	read   int      // how much of the first chunk has been popped
	spare  [][]byte // chunks that have been read to their end
	length int      // in states
	// bytes is about how much memory the states take. It goes by their sizes alone, since a budget
	// must not depend on which of them happen to be collapsed.
	bytes int
}

const (
	headerBytes  = 8
	bytesPerWord = 4 // about what a word takes once it is packed
)

func (f *frontier) push(state vm.State) {
	needed := headerBytes + state.LongestPacked()
	if last := len(f.chunks) - 1; last < 0 || cap(f.chunks[last])-len(f.chunks[last]) < needed {
		f.chunks = append(f.chunks, f.emptyChunk(needed))
	}
	chunk := &f.chunks[len(f.chunks)-1]
	header := len(*chunk)
	*chunk = state.Pack((*chunk)[:header+headerBytes])
	length := len(*chunk) - header - headerBytes
	binary.LittleEndian.PutUint64((*chunk)[header:], uint64(state.Size())<<32|uint64(length))
	f.length++
	f.bytes += state.Size() * bytesPerWord
}

// emptyChunk returns a chunk with room for so many bytes. Most searches are small, and so are their chunks.
func (f *frontier) emptyChunk(room int) []byte {
	const smallest, largest = 8 << 10, 128 << 10
	for len(f.spare) > 0 {
		chunk := f.spare[len(f.spare)-1]
		f.spare = f.spare[:len(f.spare)-1]
		if cap(chunk) >= room {
			return chunk[:0]
		}
	}
	return make([]byte, 0, room+min(max(smallest, f.bytes), largest))
}

// firstOf returns the state at the start of a chunk, and its size in words.
func firstOf(chunk []byte) (packed []byte, size int) {
	header := binary.LittleEndian.Uint64(chunk)
	return chunk[headerBytes:][:uint32(header)], int(header >> 32)
}

// peek appends the oldest states after the first skip, until it has as many as wanted or they take more
// than enough bytes. Each stays valid until it is popped.
func (f *frontier) peek(states [][]byte, skip, wanted, enough int) [][]byte {
	for i, chunk := range f.chunks {
		if i == 0 {
			chunk = chunk[f.read:]
		}
		for len(chunk) > 0 {
			if len(states) == wanted || enough < 0 {
				return states
			}
			packed, _ := firstOf(chunk)
			chunk = chunk[headerBytes+len(packed):]
			if skip > 0 {
				skip--
				continue
			}
			states = append(states, packed)
			enough -= len(packed)
		}
	}
	return states
}

// pop returns the oldest state, which is valid until the next pop.
func (f *frontier) pop() []byte {
	if f.read == len(f.chunks[0]) {
		f.spare = append(f.spare, f.chunks[0])
		f.chunks, f.read = f.chunks[1:], 0
	}
	packed, size := firstOf(f.chunks[0][f.read:])
	f.read += headerBytes + len(packed)
	f.length--
	f.bytes -= size * bytesPerWord
	return packed
}
