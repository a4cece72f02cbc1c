// want: The work is done, but go1 is left behind

package main

import "time"

func main() {
	var again func()
	again = func() { time.AfterFunc(time.Second, again) }
	go func() { select {} }()
	again()
}
