//go:build ignore

package fmt

// Scanning is the toolchain's scan.go. This is what that needs of the toolchain's other files.

type buffer []byte

func (b *buffer) writeByte(c byte) { *b = append(*b, c) }
func (b *buffer) writeRune(r rune) { *b = append(*b, string(r)...) }

// parsenum reads the number at s[start:end], and returns the index after it.
func parsenum(s string, start, end int) (n int, found bool, next int) {
	for next = start; next < end && '0' <= s[next] && s[next] <= '9'; next++ {
		n = 10*n + int(s[next]-'0')
	}
	return n, next > start, next
}

// ssFree is a pool that keeps nothing. A real one would be shared by goroutines that share nothing else.
const ssFree noPool = 0

type noPool int

func (noPool) Get() any { return new(ss) }
func (noPool) Put(any)  {}
