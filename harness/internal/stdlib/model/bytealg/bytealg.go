// Package bytealg is what bytes needs of internal/bytealg, beyond what runs on the host.
package bytealg

func MakeNoZero(n int) []byte { return make([]byte, n) }
