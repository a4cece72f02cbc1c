// Package bytealg is what bytes and path need of internal/bytealg, beyond what runs on the host.
package bytealg

func MakeNoZero(n int) []byte { return make([]byte, n) }

func LastIndexByteString(s string, c byte) int {
	i := len(s) - 1
	for i >= 0 && s[i] != c {
		i--
	}
	return i
}
