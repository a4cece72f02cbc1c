// The count of servings lies in a channel. The cook sends the refill itself to the diner who needs it,
// and that diner runs it.

package savages

type Pot struct {
	servings int
	left     chan int
	recipes  chan func()
}

func New(servings int) *Pot {
	p := &Pot{servings: servings, left: make(chan int, 1), recipes: make(chan func())}
	p.left <- 0
	return p
}

func (p *Pot) Eat(take func()) {
	left := <-p.left
	if left == 0 {
		(<-p.recipes)()
		left = p.servings
	}
	take()
	p.left <- left - 1
}

func (p *Pot) Cook(refill func()) {
	done := make(chan struct{})
	p.recipes <- func() {
		refill()
		close(done)
	}
	<-done
}
