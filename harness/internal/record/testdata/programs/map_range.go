// A race on a map, behind which a panic can be reached.

package main

func main() {
	m := map[int]bool{}
	go func() { m[1] = true }()
	for range m {
		panic("saw the entry")
	}
}

// want: main reads m at main.go:8
// never: otherwise right
