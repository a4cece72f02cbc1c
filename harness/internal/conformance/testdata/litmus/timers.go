package litmus

import (
	"runtime"
	"sync/atomic"
	"time"
)

const moment = 20 * time.Microsecond

func timers() []Test {
	return []Test{
		{Name: "Sleep and Gosched order nothing", Outcomes: oneOf("short", "long"), Run: func() string {
			first := make(chan string, 2)
			together(func() { runtime.Gosched(); first <- "short" }, func() { time.Sleep(moment); first <- "long" })
			return <-first
		}},
		{Name: "timers fire in any order", Outcomes: oneOf("short", "long"), Run: func() string {
			select {
			case <-time.After(moment):
				return "short"
			case <-time.After(time.Minute):
				return "long"
			}
		}},
		{Name: "a timer fires in the end", Outcomes: oneOf("ends"), Run: func() string {
			for c := time.After(moment); !ready(c); {
			}
			return "ends"
		}},
		{Name: "Stop takes back a time not yet received", Outcomes: oneOf("true false false"), Run: func() string {
			t := time.NewTimer(0)
			time.Sleep(moment)
			return outcome(t.Stop(), ready(t.C), t.Stop())
		}},
		{Name: "a timer fires once for each Reset", Outcomes: oneOf("false false true false"), Run: func() string {
			t := time.NewTimer(0)
			<-t.C
			again, wasArmed, isArmed := ready(t.C), t.Reset(time.Hour), t.Reset(0)
			<-t.C
			return outcome(again, wasArmed, isArmed, t.Stop())
		}},
		{Name: "a ticker ticks until Stop", Outcomes: oneOf("false"), Run: func() string {
			t := time.NewTicker(moment)
			<-t.C
			<-t.C
			t.Stop()
			return outcome(ready(t.C))
		}},
		{Name: "AfterFunc is stopped or runs", Outcomes: oneOf("stopped false", "started false", "started true"), Run: func() string {
			var ran atomic.Bool
			if time.AfterFunc(0, func() { ran.Store(true) }).Stop() {
				return outcome("stopped", ran.Load())
			}
			return outcome("started", ran.Load())
		}},
		{Name: "AfterFunc runs again after Reset", Outcomes: oneOf("false"), Run: func() string {
			ran := make(chan int)
			t := time.AfterFunc(0, func() { ran <- 0 })
			<-ran
			wasArmed := t.Reset(0)
			<-ran
			return outcome(wasArmed)
		}},
	}
}
