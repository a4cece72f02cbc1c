package sync

import (
	"turnstile/harness/internal/stdlib/model/chance"
	"turnstile/harness/internal/stdlib/model/machine"
)

// Map does each operation in one step, but for Range, which is no snapshot.
type Map struct {
	entries map[any]any // nil while empty
}

func (m *Map) Load(key any) (value any, ok bool) {
	machine.Sync()
	value, ok = m.entries[key]
	return value, ok
}

func (m *Map) Store(key, value any) { m.Swap(key, value) }

func (m *Map) Swap(key, value any) (previous any, loaded bool) {
	previous, loaded = m.Load(key)
	m.set(key, value)
	return previous, loaded
}

func (m *Map) LoadOrStore(key, value any) (actual any, loaded bool) {
	if actual, loaded = m.Load(key); loaded {
		return actual, true
	}
	m.set(key, value)
	return value, false
}

func (m *Map) CompareAndSwap(key, old, new any) (swapped bool) {
	if value, ok := m.Load(key); !ok || value != old {
		return false
	}
	m.set(key, new)
	return true
}

func (m *Map) Delete(key any) { m.LoadAndDelete(key) }

func (m *Map) LoadAndDelete(key any) (value any, loaded bool) {
	value, loaded = m.Load(key)
	m.unset(key)
	return value, loaded
}

func (m *Map) CompareAndDelete(key, old any) (deleted bool) {
	if value, ok := m.Load(key); !ok || value != old {
		return false
	}
	m.unset(key)
	return true
}

func (m *Map) Clear() {
	machine.Sync()
	m.entries = nil
}

func (m *Map) Range(f func(key, value any) bool) {
	machine.Sync()
	chance.EachKey(m.entries, func(key any) bool {
		value, ok := m.Load(key)
		return !ok || f(key, value)
	})
}

func (m *Map) set(key, value any) {
	if m.entries == nil {
		m.entries = map[any]any{}
	}
	m.entries[key] = value
}

func (m *Map) unset(key any) {
	delete(m.entries, key)
	if len(m.entries) == 0 {
		m.entries = nil
	}
}
