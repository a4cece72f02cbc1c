package vm

// Registers returns the registers of one of g's frames, for an Observer. They are valid until g runs on.
func (g *Goroutine) Registers(f Frame) []Word { return g.regs[f.base : f.base+f.Func.Size] }

// Objects yields the objects that a program has made or may change, oldest first, for an Observer.
func (m *Machine) Objects(yield func(Object) bool) {
	for base := m.romEnd + 1; base <= Word(len(m.mem)); {
		object := m.Object(base << 32)
		if !yield(object) {
			return
		}
		base += Word(object.Size) + 1
	}
}
