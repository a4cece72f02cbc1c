//go:build ignore

// Package io replaces the parts of the toolchain's io that keep large buffers, which would be part
// of every state.
package io

const bufferSize = 512

func Copy(dst Writer, src Reader) (written int64, err error) {
	return copyBuffer(dst, src, make([]byte, bufferSize))
}

// blackHolePool hides the toolchain's, because a pure package never changes its variables.
var blackHolePool struct{}

func (d discard) ReadFrom(r Reader) (n int64, err error) {
	return Copy(struct{ Writer }{d}, struct{ Reader }{r})
}
