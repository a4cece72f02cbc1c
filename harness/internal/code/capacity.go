package code

import (
	"go/types"
	"reflect"
	"slices"

	"golang.org/x/tools/go/ssa"

	"turnstile/harness/internal/load"
)

// How much room a slice gets is up to the implementation, and a program can tell: by cap, by slicing
// beyond the length, or when two appends to one slice share its array. On the heap the checker does
// as gc does. But gc may start a slice in a small buffer on the stack, which depends on its escape
// analysis and its inlining. Such arrays are marked, so that looking at their room costs the proof.

// Block describes an element as Go's allocator sees it.
type Block struct {
	Bytes   int64
	Scanned bool // it holds pointers
}

// growthSite makes the site of the arrays that an append or a conversion from a string allocates.
func (b *builder) growthSite(elem *Type, origin ssa.Value) *Site {
	const stackBuffer = 32 // the bytes that gc may set aside for a slice that does not escape
	site := b.site(elem.Go, origin)
	if elem.Size > MaxWords {
		return site
	}
	site.Block = Block{Bytes: gcSizes.Sizeof(elem.Go), Scanned: contains(elem, holdsPointer)}
	onStack := 0 < site.Bytes && site.Bytes <= stackBuffer && !storedAtOnce(origin)
	site.RoomVaries = b.fn.Role == load.Student && (onStack || contains(elem, b.isModelled))
	return site
}

// contains reports whether t, or a part that a value of t has within itself, satisfies match.
func contains(t *Type, match func(*Type) bool) bool {
	if t.Kind == reflect.Array {
		return t.Len > 0 && contains(t.Elem, match)
	}
	return match(t) || slices.ContainsFunc(t.Fields, func(f Field) bool { return contains(f.Type, match) })
}

func holdsPointer(t *Type) bool { return len(t.Pointers) > 0 || t.Kind == reflect.String }

// isModelled reports whether t is a struct of a model's, whose size need not be that of the real one.
func (c *compiler) isModelled(t *Type) bool {
	named, ok := t.Go.(*types.Named)
	return ok && t.Kind == reflect.Struct && c.roles[named.Obj().Pkg()] == load.Model
}

// storedAtOnce reports whether a slice goes straight into a map, a package's variable, or something
// that a pointer leads to. It then escapes to the heap.
func storedAtOnce(slice ssa.Value) bool {
	return slice != nil && slices.ContainsFunc(users(slice), func(user ssa.Instruction) bool {
		store, ok := user.(*ssa.Store)
		if !ok {
			return is[*ssa.MapUpdate](user)
		}
		base := store.Addr
		for is[*ssa.FieldAddr](base) {
			base = base.(*ssa.FieldAddr).X
		}
		return !is[*ssa.Alloc](base) && !is[*ssa.FreeVar](base)
	})
}

// keepsOldSlice reports whether call appends to a slice in memory, and does not put the result in its
// place. The old slice may then be appended to again, which shows whether it had room.
func keepsOldSlice(call ssa.Value) bool {
	appending, ok := call.(*ssa.Call)
	if !ok {
		return false
	}
	read, ok := appending.Call.Args[0].(*ssa.UnOp)
	return ok && !slices.ContainsFunc(users(call), func(user ssa.Instruction) bool {
		store, ok := user.(*ssa.Store)
		return ok && (sameVariable(store.Addr, read.X) || is[*ssa.IndexAddr](store.Addr) && is[*ssa.IndexAddr](read.X))
	})
}
