package atomic

import "turnstile/harness/internal/stdlib/model/machine"

type integer interface {
	int32 | int64 | uint32 | uint64 | uintptr
}

func load[T any](addr *T) T {
	machine.Read(addr)
	return *addr
}

func store[T any](addr *T, val T) {
	machine.Overwrite(addr)
	*addr = val
}

func swap[T any](addr *T, new T) (old T) {
	machine.Write(addr)
	old, *addr = *addr, new
	return old
}

// compareAndSwap orders its caller before later readers only if it succeeds. For races it counts as a write
// either way.
func compareAndSwap[T comparable](addr *T, old, new T) bool {
	machine.Read(addr)
	machine.Touch(addr, machine.AtomicWrite)
	if *addr != old {
		return false
	}
	machine.HappensBefore(addr)
	*addr = new
	return true
}

func add[T integer](addr *T, delta T) (new T) {
	machine.Write(addr)
	*addr += delta
	return *addr
}

func and[T integer](addr *T, mask T) (old T) {
	machine.Write(addr)
	old, *addr = *addr, *addr&mask
	return old
}

func or[T integer](addr *T, mask T) (old T) {
	machine.Write(addr)
	old, *addr = *addr, *addr|mask
	return old
}

func LoadInt32(addr *int32) int32       { return load(addr) }
func LoadInt64(addr *int64) int64       { return load(addr) }
func LoadUint32(addr *uint32) uint32    { return load(addr) }
func LoadUint64(addr *uint64) uint64    { return load(addr) }
func LoadUintptr(addr *uintptr) uintptr { return load(addr) }

func StoreInt32(addr *int32, val int32)       { store(addr, val) }
func StoreInt64(addr *int64, val int64)       { store(addr, val) }
func StoreUint32(addr *uint32, val uint32)    { store(addr, val) }
func StoreUint64(addr *uint64, val uint64)    { store(addr, val) }
func StoreUintptr(addr *uintptr, val uintptr) { store(addr, val) }

func SwapInt32(addr *int32, new int32) int32         { return swap(addr, new) }
func SwapInt64(addr *int64, new int64) int64         { return swap(addr, new) }
func SwapUint32(addr *uint32, new uint32) uint32     { return swap(addr, new) }
func SwapUint64(addr *uint64, new uint64) uint64     { return swap(addr, new) }
func SwapUintptr(addr *uintptr, new uintptr) uintptr { return swap(addr, new) }

func AddInt32(addr *int32, delta int32) int32         { return add(addr, delta) }
func AddInt64(addr *int64, delta int64) int64         { return add(addr, delta) }
func AddUint32(addr *uint32, delta uint32) uint32     { return add(addr, delta) }
func AddUint64(addr *uint64, delta uint64) uint64     { return add(addr, delta) }
func AddUintptr(addr *uintptr, delta uintptr) uintptr { return add(addr, delta) }

func AndInt32(addr *int32, mask int32) int32         { return and(addr, mask) }
func AndInt64(addr *int64, mask int64) int64         { return and(addr, mask) }
func AndUint32(addr *uint32, mask uint32) uint32     { return and(addr, mask) }
func AndUint64(addr *uint64, mask uint64) uint64     { return and(addr, mask) }
func AndUintptr(addr *uintptr, mask uintptr) uintptr { return and(addr, mask) }

func OrInt32(addr *int32, mask int32) int32         { return or(addr, mask) }
func OrInt64(addr *int64, mask int64) int64         { return or(addr, mask) }
func OrUint32(addr *uint32, mask uint32) uint32     { return or(addr, mask) }
func OrUint64(addr *uint64, mask uint64) uint64     { return or(addr, mask) }
func OrUintptr(addr *uintptr, mask uintptr) uintptr { return or(addr, mask) }

func CompareAndSwapInt32(p *int32, old, new int32) bool       { return compareAndSwap(p, old, new) }
func CompareAndSwapInt64(p *int64, old, new int64) bool       { return compareAndSwap(p, old, new) }
func CompareAndSwapUint32(p *uint32, old, new uint32) bool    { return compareAndSwap(p, old, new) }
func CompareAndSwapUint64(p *uint64, old, new uint64) bool    { return compareAndSwap(p, old, new) }
func CompareAndSwapUintptr(p *uintptr, old, new uintptr) bool { return compareAndSwap(p, old, new) }
