// Package io holds the interfaces of io, and the few functions that small programs use with them.
package io

import "errors"

type (
	Reader interface {
		Read(p []byte) (n int, err error)
	}
	Writer interface {
		Write(p []byte) (n int, err error)
	}
	Closer interface{ Close() error }
	Seeker interface {
		Seek(offset int64, whence int) (int64, error)
	}
	ReaderAt interface {
		ReadAt(p []byte, off int64) (n int, err error)
	}
	WriterAt interface {
		WriteAt(p []byte, off int64) (n int, err error)
	}
	ReaderFrom interface {
		ReadFrom(r Reader) (n int64, err error)
	}
	WriterTo interface {
		WriteTo(w Writer) (n int64, err error)
	}
	ByteReader interface{ ReadByte() (byte, error) }
	ByteWriter interface{ WriteByte(c byte) error }
	RuneReader interface {
		ReadRune() (r rune, size int, err error)
	}
	StringWriter interface {
		WriteString(s string) (n int, err error)
	}

	ByteScanner interface {
		ByteReader
		UnreadByte() error
	}
	RuneScanner interface {
		RuneReader
		UnreadRune() error
	}
	ReadCloser interface {
		Reader
		Closer
	}
	ReadSeeker interface {
		Reader
		Seeker
	}
	ReadWriter interface {
		Reader
		Writer
	}
	WriteCloser interface {
		Writer
		Closer
	}
	WriteSeeker interface {
		Writer
		Seeker
	}
	ReadSeekCloser interface {
		ReadSeeker
		Closer
	}
	ReadWriteCloser interface {
		ReadWriter
		Closer
	}
	ReadWriteSeeker interface {
		ReadWriter
		Seeker
	}
)

const (
	SeekStart = iota
	SeekCurrent
	SeekEnd
)

var (
	EOF              = errors.New("EOF") //nolint:staticcheck // the name is Go's
	ErrClosedPipe    = errors.New("io: read/write on closed pipe")
	ErrNoProgress    = errors.New("multiple Read calls return no data or error")
	ErrShortBuffer   = errors.New("short buffer")
	ErrShortWrite    = errors.New("short write")
	ErrUnexpectedEOF = errors.New("unexpected EOF")
)

var Discard Writer = discard{}

type discard struct{}

func (discard) Write(p []byte) (int, error) { return len(p), nil }

func WriteString(w Writer, s string) (n int, err error) {
	if w, ok := w.(StringWriter); ok {
		return w.WriteString(s)
	}
	return w.Write([]byte(s))
}

func ReadAll(r Reader) ([]byte, error) {
	all, chunk := []byte{}, make([]byte, 512)
	for {
		n, err := r.Read(chunk)
		all = append(all, chunk[:n]...)
		if err == EOF { //nolint:errorlint // a Reader returns EOF itself
			return all, nil
		} else if err != nil {
			return all, err
		}
	}
}
