// Process returns when the last index has been taken, not done.
//
// want: safety

package mutexindex

func Process(n, workers int, work func(i int)) {
	places := make(chan struct{}, workers)
	for i := n - 1; i >= 0; i-- {
		places <- struct{}{}
		go func() {
			defer func() { <-places }()
			work(i)
		}()
	}
}
