// The cook hands out each serving, and so cannot return until the whole pot is eaten.
//
// want: deadlock

package savages

type Pot struct {
	servings int
	orders   chan chan struct{}
}

func New(servings int) *Pot { return &Pot{servings, make(chan chan struct{})} }

func (p *Pot) Eat(take func()) {
	bowl := make(chan struct{})
	p.orders <- bowl
	<-bowl
	take()
	close(bowl)
}

func (p *Pot) Cook(refill func()) {
	for i := range p.servings {
		bowl := <-p.orders
		if i == 0 {
			refill()
		}
		bowl <- struct{}{}
		<-bowl
	}
}
