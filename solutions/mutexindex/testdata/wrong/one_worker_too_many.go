// There is a place for one worker more than allowed.
//
// want: safety

package mutexindex

func Process(n, workers int, work func(i int)) {
	workers++
	places := make(chan struct{}, workers)
	for i := n - 1; i >= 0; i-- {
		places <- struct{}{}
		go func() {
			defer func() { <-places }()
			work(i)
		}()
	}
	for range workers {
		places <- struct{}{}
	}
}
