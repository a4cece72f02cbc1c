// want: The schedule is too long to show\.
// want: The code panics at main.go:\d+: stack overflow\. Is there a recursion that never ends\?

package main

func down(n int) int { return down(n+1) + 1 }

func main() { down(0) }
