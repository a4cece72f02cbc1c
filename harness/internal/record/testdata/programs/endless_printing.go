// want: keep running for ever.*main\.go:\d+

package main

import "fmt"

func main() {
	for {
		fmt.Println("waiting", struct{ x, y int }{1, 2})
	}
}
