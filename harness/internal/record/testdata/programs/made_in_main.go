// want: done = make\(chan int\) done=new
// want: results\[1\]=1
// want: waiting to receive from done\.

package main

var (
	done    chan int
	results []int
)

func main() {
	done = make(chan int)
	results = make([]int, 2)
	go func() { results[1] = 1 }()
	<-done
}
