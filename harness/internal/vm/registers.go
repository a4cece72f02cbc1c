package vm

// Registers returns the registers of one of g's frames, for an Observer. They are valid until g runs on.
func (g *Goroutine) Registers(f Frame) []Word { return g.regs[f.base : f.base+f.Func.Size] }
