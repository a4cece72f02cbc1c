// The atom that completes a molecule runs all three bonds.

package h2o

import "sync"

type atom struct {
	bond func()
	done chan struct{}
}

type Factory struct {
	mutex, bonding sync.Mutex
	h, o           []atom
}

func New() *Factory { return new(Factory) }

func (f *Factory) Hydrogen(bond func()) { f.come(&f.h, bond) }

func (f *Factory) Oxygen(bond func()) { f.come(&f.o, bond) }

func (f *Factory) come(line *[]atom, bond func()) {
	me := atom{bond, make(chan struct{})}
	f.mutex.Lock()
	*line = append(*line, me)
	var three []atom
	if len(f.h) >= 2 && len(f.o) >= 1 {
		three = []atom{f.h[0], f.h[1], f.o[0]}
		f.h, f.o = f.h[2:], f.o[1:]
	}
	f.mutex.Unlock()
	if three != nil {
		f.bonding.Lock()
		for _, a := range three {
			a.bond()
			close(a.done)
		}
		f.bonding.Unlock()
	}
	<-me.done
}
