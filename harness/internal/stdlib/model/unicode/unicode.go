// Package unicode holds the constants of unicode. Its functions run on the host, which spares
// loading the tables.
package unicode

const (
	MaxASCII        = '\x7f'
	MaxLatin1       = '\xff'
	MaxRune         = '\U0010ffff'
	ReplacementChar = '\ufffd'
)
