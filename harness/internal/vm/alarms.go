package vm

func (m *Machine) passTime() {}
