package assert

import "time"

// comesTrue tries condition at once and then at every tick, each time on a goroutine of its own.
func comesTrue(condition func() bool, waitFor, tick time.Duration) bool {
	timer, ticker := time.NewTimer(waitFor), time.NewTicker(tick)
	defer timer.Stop()
	defer ticker.Stop()
	results := make(chan bool, 1)
	try := func() {
		holds := false
		defer func() { results <- holds }() // also after a Goexit
		holds = condition()
	}
	go try()
	var ticks <-chan time.Time // nil while a try is under way
	for {
		select {
		case <-timer.C:
			return false
		case <-ticks:
			ticks = nil
			go try()
		case holds := <-results:
			if holds {
				return true
			}
			ticks = ticker.C
		}
	}
}

func Eventually(t TestingT, condition func() bool, waitFor, tick time.Duration, msgAndArgs ...any) bool {
	return verify(t, comesTrue(condition, waitFor, tick), msgAndArgs, "the condition is never satisfied")
}

func Never(t TestingT, condition func() bool, waitFor, tick time.Duration, msgAndArgs ...any) bool {
	return verify(t, !comesTrue(condition, waitFor, tick), msgAndArgs, "the condition is satisfied")
}

func EventuallyWithT(t TestingT, condition func(collect *CollectT), waitFor, tick time.Duration, msgAndArgs ...any) bool {
	var latest *CollectT
	holds := comesTrue(func() bool {
		latest = new(CollectT)
		condition(latest)
		return len(latest.failures) == 0
	}, waitFor, tick)
	return holds || verify(t, false, msgAndArgs, "the condition is never satisfied: %q", latest.failures)
}

func WithinDuration(t TestingT, expected, actual time.Time, delta time.Duration, msgAndArgs ...any) bool {
	apart := expected.Sub(actual)
	return verify(t, -delta <= apart && apart <= delta, msgAndArgs, "the times are %v apart, and may be %v", apart, delta)
}

func WithinRange(t TestingT, actual, start, end time.Time, msgAndArgs ...any) bool {
	return verify(t, !actual.Before(start) && !actual.After(end), msgAndArgs, "%v is not between %v and %v", actual, start, end)
}
