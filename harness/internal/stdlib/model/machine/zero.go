package machine

// Zero is where every variable of size zero is, as in Go once it escapes. A pointer to one is
// therefore no good as a token.
var Zero struct{}
