// Only a newcomer looks whether there are atoms enough, so those who came during a molecule stay
// asleep.
//
// want: deadlock, needless-wait

package h2o

import "sync"

const hydrogen, oxygen = 0, 1

type Factory struct {
	mutex        sync.Mutex
	offered      sync.Cond
	free, places [2]int
}

func New() *Factory {
	f := new(Factory)
	f.offered.L = &f.mutex
	return f
}

func (f *Factory) Hydrogen(bond func()) { f.atom(hydrogen, bond) }

func (f *Factory) Oxygen(bond func()) { f.atom(oxygen, bond) }

func (f *Factory) atom(element int, bond func()) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	f.free[element]++
	f.offer()
	for f.places[element] == 0 {
		f.offered.Wait()
	}
	f.places[element]--
	bond()
}

func (f *Factory) offer() {
	if f.places == [2]int{} && f.free[hydrogen] >= 2 && f.free[oxygen] >= 1 {
		f.free[hydrogen] -= 2
		f.free[oxygen]--
		f.places = [2]int{2, 1}
		f.offered.Broadcast()
	}
}
