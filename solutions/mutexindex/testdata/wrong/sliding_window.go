// Results are collected in order, and at most two for each worker may be outstanding, so one stuck
// index stops the rest.
//
// want: needless-wait

package mutexindex

func Process(n, workers int, work func(i int)) {
	running := make(chan struct{}, workers)
	outstanding := make(chan chan struct{}, 2*workers)
	go func() {
		defer close(outstanding)
		for i := range n {
			done := make(chan struct{})
			outstanding <- done
			running <- struct{}{}
			go func() {
				work(i)
				<-running
				close(done)
			}()
		}
	}()
	for done := range outstanding {
		<-done
	}
}
