package io

func ReadFull(r Reader, buf []byte) (n int, err error) { return ReadAtLeast(r, buf, len(buf)) }

func ReadAtLeast(r Reader, buf []byte, min int) (n int, err error) {
	if min > len(buf) {
		return 0, ErrShortBuffer
	}
	for n < min {
		more, err := r.Read(buf[n:])
		switch n += more; {
		case err == nil || n >= min:
		case err == EOF && n > 0: //nolint:errorlint // a Reader returns EOF itself
			return n, ErrUnexpectedEOF
		default:
			return n, err
		}
	}
	return n, nil
}

// Copy uses a smaller buffer than Go's, because it is part of every state.
func Copy(dst Writer, src Reader) (written int64, err error) {
	if src, ok := src.(WriterTo); ok {
		return src.WriteTo(dst)
	}
	if dst, ok := dst.(ReaderFrom); ok {
		return dst.ReadFrom(src)
	}
	for chunk := make([]byte, 512); ; {
		n, end := src.Read(chunk)
		if n > 0 {
			taken, err := dst.Write(chunk[:n])
			if written += int64(taken); err != nil {
				return written, err
			} else if taken < n {
				return written, ErrShortWrite
			}
		}
		if end == EOF { //nolint:errorlint // a Reader returns EOF itself
			return written, nil
		} else if end != nil {
			return written, end
		}
	}
}

func NopCloser(r Reader) ReadCloser { return nopCloser{r} }

type nopCloser struct{ Reader }

func (nopCloser) Close() error { return nil }
