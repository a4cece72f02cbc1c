package sync

import (
	"turnstile/harness/internal/stdlib/model/chance"
	"turnstile/harness/internal/stdlib/model/machine"
)

// Map does each operation in one step, but for Range, which is no snapshot. An operation comes after
// the write whose value it finds or, if it finds none, after the deletions. As in Go, a copy of a Map
// that has been used shares its entries until a Clear.
type Map struct {
	table *table // nil until first use
}

// table holds the entries. Its address is also the key through which deletions, and the Clear that made
// it, order memory: see machine.HappensBefore.
type table struct {
	entries map[any]*entry // nil while empty
}

// entry holds one value. Its address is the key through which the write that made it orders memory.
type entry struct{ value any }

func (m *Map) Load(key any) (value any, ok bool) {
	t := m.use()
	e := t.entries[key]
	if e == nil {
		machine.HappensAfter(t)
		return nil, false
	}
	machine.HappensAfter(e)
	return e.value, true
}

func (m *Map) Store(key, value any) { m.Swap(key, value) }

func (m *Map) Swap(key, value any) (previous any, loaded bool) {
	previous, loaded = m.Load(key)
	m.table.set(key, value)
	return previous, loaded
}

func (m *Map) LoadOrStore(key, value any) (actual any, loaded bool) {
	actual, loaded = m.Load(key)
	if loaded {
		return actual, true
	}
	m.table.set(key, value)
	return value, false
}

func (m *Map) CompareAndSwap(key, old, new any) (swapped bool) {
	if value, ok := m.Load(key); !ok || value != old {
		return false
	}
	m.table.set(key, new)
	return true
}

func (m *Map) Delete(key any) { m.LoadAndDelete(key) }

func (m *Map) LoadAndDelete(key any) (value any, loaded bool) {
	value, loaded = m.Load(key)
	if loaded {
		m.table.unset(key)
	}
	return value, loaded
}

func (m *Map) CompareAndDelete(key, old any) (deleted bool) {
	if value, ok := m.Load(key); !ok || value != old {
		return false
	}
	m.table.unset(key)
	return true
}

func (m *Map) Clear() {
	m.use()
	m.renew()
	machine.HappensBefore(m.table)
}

func (m *Map) Range(f func(key, value any) bool) {
	t := m.use()
	machine.HappensAfter(t)
	chance.EachKey(t.entries, func(key any) bool {
		value, ok := m.Load(key)
		return !ok || f(key, value)
	})
}

// use passes the point before an operation, and returns the table.
func (m *Map) use() *table {
	machine.Read(&m.table)
	if m.table == nil {
		m.renew()
	}
	return m.table
}

func (m *Map) renew() {
	machine.Touch(&m.table, machine.AtomicWrite)
	m.table = new(table)
}

func (t *table) set(key, value any) {
	if t.entries == nil {
		t.entries = map[any]*entry{}
	}
	e := &entry{value}
	t.entries[key] = e
	machine.HappensBefore(e)
}

func (t *table) unset(key any) {
	delete(t.entries, key)
	if len(t.entries) == 0 {
		t.entries = nil
	}
	machine.HappensBefore(t)
}
