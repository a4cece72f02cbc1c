package git

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"slices"
	"sort"
	"strings"
)

// The formats here are those of git's own documentation, gitformat-pack(5).

// maxDeltas is the longest chain of deltas that git writes.
const maxDeltas = 4095

// object returns an object's content, from a file of its own or from a pack. A pack may store an object
// as a delta, which is a list of changes to another. depth counts the deltas that led to this one.
func (r *Repository) object(id string, depth int) ([]byte, error) {
	if r.work > maxWork {
		return nil, errTooMuch
	}
	raw, err := hex.DecodeString(id)
	if err != nil || len(raw) != 20 && len(raw) != 32 { // SHA-1 and SHA-256
		return nil, errDamaged
	}
	loose, err := r.read("objects/"+id[:2]+"/"+id[2:], maxObjectSize)
	if err == nil {
		r.work += len(loose) // it has been read whole, though little of it may be the object
		data, err := r.inflate(loose)
		_, content, _ := bytes.Cut(data, []byte{0}) // after its kind and size
		return content, err
	}
	if !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	if r.packs == nil {
		if r.packs, err = r.readPacks(); err != nil {
			return nil, err
		}
	}
	for _, p := range r.packs {
		if offset, found := p.find(raw); found {
			return r.unpack(p, offset, len(raw), depth)
		}
	}
	return nil, fmt.Errorf("object %.7s is missing, as in a shallow or partial clone", id)
}

// pack is a file of many objects, with its index.
type pack struct{ index, data []byte }

func (r *Repository) readPacks() ([]pack, error) {
	files, err := r.list("objects/pack")
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	packs, room := []pack{}, int64(maxPacksSize)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		stem, isIndex := strings.CutSuffix(name, ".idx")
		if !isIndex {
			continue
		}
		index, indexErr := r.read("objects/pack/"+name, room)
		data, dataErr := r.read("objects/pack/"+stem+".pack", room)
		if err := errors.Join(indexErr, dataErr); err != nil {
			return nil, fmt.Errorf("a pack cannot be read: %w", err)
		}
		room -= int64(len(index) + len(data))
		packs = append(packs, pack{index, data})
	}
	return packs, nil
}

// find returns where an object begins. After its header, an index has the sorted IDs, a checksum for
// each, and an offset for each. The size limit keeps all offsets within 31 bits.
func (p pack) find(id []byte) (offset int, found bool) {
	const magic = "\xfftOc\x00\x00\x00\x02" // with the version, 2
	const headerSize = len(magic) + 256*4   // and a running count of IDs by first byte, whose last is the total
	if len(p.index) < headerSize || !bytes.HasPrefix(p.index, []byte(magic)) {
		return 0, false
	}
	count, ids := int(binary.BigEndian.Uint32(p.index[headerSize-4:])), p.index[headerSize:]
	if count < 0 || count > len(ids)/(len(id)+8) {
		return 0, false
	}
	i, found := sort.Find(count, func(i int) int { return bytes.Compare(id, ids[i*len(id):][:len(id)]) })
	if !found {
		return 0, false
	}
	return int(binary.BigEndian.Uint32(ids[count*(len(id)+4)+4*i:])), true
}

// The kinds of entry in a pack that hold changes to another object.
const (
	deltaByOffset = 6
	deltaByID     = 7
)

// unpack returns the object that begins at offset in p. Its header is a varint whose first byte has the
// kind in bits 4 to 6. The rest is its size, which inflating shows anyway.
func (r *Repository) unpack(p pack, offset, idSize, depth int) ([]byte, error) {
	if offset < 0 || offset >= len(p.data) || depth > maxDeltas {
		return nil, errDamaged
	}
	kind := p.data[offset] >> 4 & 7
	_, headerSize := binary.Uvarint(p.data[offset:])
	if headerSize <= 0 || offset+headerSize+idSize > len(p.data) { // a pack ends in a checksum as long as an ID
		return nil, errDamaged
	}
	rest := p.data[offset+headerSize:]
	var base []byte
	var err error
	switch kind {
	case deltaByOffset:
		distance, size := backwardDistance(rest)
		base, err = r.unpack(p, offset-distance, idSize, depth+1)
		rest = rest[size:]
	case deltaByID:
		base, err = r.object(hex.EncodeToString(rest[:idSize]), depth+1)
		rest = rest[idSize:]
	default:
		return r.inflate(rest)
	}
	if err != nil {
		return nil, err
	}
	delta, err := r.inflate(rest)
	if err != nil {
		return nil, err
	}
	data, err := patch(base, delta)
	if err != nil {
		return nil, err
	}
	return data, r.count(data)
}

// backwardDistance reads how far before a delta its base lies, and how many bytes say so.
func backwardDistance(data []byte) (distance, size int) {
	const longest = 5 // bytes, which is enough for any pack within the limit
	distance, size = int(data[0]&0x7f), 1
	for data[size-1]&0x80 != 0 && size < longest { // the top bit says that another byte follows
		distance = (distance+1)<<7 | int(data[size]&0x7f)
		size++
	}
	return distance, size
}

// patch applies a delta: two sizes, and then instructions that copy from base or insert new bytes.
func patch(base, delta []byte) (result []byte, err error) {
	in := bytes.NewBuffer(delta)
	for range 2 {
		if _, err := binary.ReadUvarint(in); err != nil {
			return nil, errDamaged
		}
	}
	for in.Len() > 0 && len(result) <= maxObjectSize {
		instruction, _ := in.ReadByte()
		if instruction&0x80 == 0 {
			result = append(result, in.Next(int(instruction))...)
			continue
		}
		// Each low bit says that one byte follows: four of the offset, and then three of the length.
		var operands uint64
		for i := range 7 {
			if instruction>>i&1 != 0 {
				next, _ := in.ReadByte()
				operands |= uint64(next) << (8 * i)
			}
		}
		start, length := operands&0xffffffff, operands>>32
		if length == 0 {
			length = 0x10000
		}
		if start+length > uint64(len(base)) {
			return nil, errDamaged
		}
		result = append(result, base[start:start+length]...)
	}
	return result, nil
}

func (r *Repository) inflate(compressed []byte) ([]byte, error) {
	source := bytes.NewReader(compressed)
	reader, err := zlib.NewReader(source)
	if err != nil {
		return nil, errDamaged
	}
	data, err := io.ReadAll(io.LimitReader(reader, maxObjectSize+1))
	if err != nil {
		return nil, errDamaged
	}
	r.work += len(compressed) - source.Len() // a long stream may unpack to nothing
	return data, r.count(data)
}

// count charges unpacked data to the repository's limits.
func (r *Repository) count(data []byte) error {
	const overhead = 4 << 10 // so that a flood of small objects ends too
	r.work += len(data) + overhead
	switch {
	case len(data) > maxObjectSize:
		return fmt.Errorf("an object passes the limit of %d MiB", maxObjectSize>>20)
	case r.work > maxWork:
		return errTooMuch
	}
	return nil
}
