// Package strings replaces the types that the toolchain's strings builds on unsafe and sync.
package strings

import "io"

type Builder struct {
	self *Builder // set at first use, to notice a copy
	buf  []byte
}

func (b *Builder) String() string { return string(b.buf) }
func (b *Builder) Len() int       { return len(b.buf) }
func (b *Builder) Cap() int       { return cap(b.buf) }
func (b *Builder) Reset()         { *b = Builder{} }

func (b *Builder) Grow(n int) {
	b.refuseCopy()
	if n < 0 {
		panic("strings.Builder.Grow: negative count")
	}
	if n > cap(b.buf)-len(b.buf) {
		b.buf = append(make([]byte, 0, 2*cap(b.buf)+n), b.buf...)
	}
}

func (b *Builder) WriteString(s string) (int, error) {
	b.refuseCopy()
	b.buf = append(b.buf, s...)
	return len(s), nil
}

func (b *Builder) Write(p []byte) (int, error) {
	b.refuseCopy()
	b.buf = append(b.buf, p...)
	return len(p), nil
}

func (b *Builder) WriteRune(r rune) (int, error) { return b.WriteString(string(r)) }

func (b *Builder) WriteByte(c byte) error {
	b.refuseCopy()
	b.buf = append(b.buf, c)
	return nil
}

func (b *Builder) refuseCopy() {
	if b.self == nil {
		b.self = b
	} else if b.self != b {
		panic("strings: illegal use of non-zero Builder copied by value")
	}
}

type Replacer struct{ pairs []string }

func NewReplacer(oldnew ...string) *Replacer {
	if len(oldnew)%2 != 0 {
		panic("strings.NewReplacer: odd argument count")
	}
	return &Replacer{append([]string(nil), oldnew...)}
}

func (r *Replacer) Replace(s string) string {
	var out []byte
	for emptyDone := false; ; {
		old, new, found := r.match(s, emptyDone)
		switch {
		case found:
			out, s, emptyDone = append(out, new...), s[len(old):], old == ""
		case s == "":
			return string(out)
		default:
			out, s, emptyDone = append(out, s[0]), s[1:], false
		}
	}
}

// match returns the first pair that applies at the start of s. An empty one applies once there.
func (r *Replacer) match(s string, emptyDone bool) (old, new string, found bool) {
	for i := 0; i < len(r.pairs); i += 2 {
		if old = r.pairs[i]; len(old) <= len(s) && s[:len(old)] == old && (old != "" || !emptyDone) {
			return old, r.pairs[i+1], true
		}
	}
	return "", "", false
}

func (r *Replacer) WriteString(w io.Writer, s string) (n int, err error) {
	return io.WriteString(w, r.Replace(s))
}
