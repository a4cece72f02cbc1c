// A buffered channel holds a token for each goroutine inside.

package multiplex

type Multiplex struct{ inside chan struct{} }

func New(n int) *Multiplex { return &Multiplex{inside: make(chan struct{}, n)} }

func (m *Multiplex) Enter() { m.inside <- struct{}{} }

func (m *Multiplex) Leave() { <-m.inside }
