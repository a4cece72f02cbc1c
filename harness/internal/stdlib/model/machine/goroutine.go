package machine

// launch is the outermost function of every new goroutine, in a program that has bubbles or counts its
// goroutines. The interpreter finds a goroutine's bubble here, and comes back here after a Goexit.
func launch(b *bubble, f func()) {
	f()
	end(b)
}

// end is a point if the program counts its goroutines: one that has said that it is done, as by
// WaitGroup.Done, is still counted for a while.
func end(b *bubble) { panic(intrinsic) }

// Vanish ends at once a goroutine that real Go would never have had, so that it is never counted.
func Vanish() { panic(intrinsic) }

// MainExited is where the interpreter sends the main goroutine after a Goexit. The others run on,
// and one of them may yet end the program.
func MainExited() {
	var key bool
	outlive(&key)
	Fail("panic", "fatal error: no goroutines (main called runtime.Goexit) - deadlock!")
}

// outlive is SleepTimed that ends by itself only once the caller is the last goroutine.
func outlive(key *bool) bool { panic(intrinsic) }
