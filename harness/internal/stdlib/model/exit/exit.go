// Package exit lets the model of testing hear of an os.Exit, which runs no deferred call.
package exit

// Hook, if set, is called before os.Exit ends the program with status 0.
var Hook func()
