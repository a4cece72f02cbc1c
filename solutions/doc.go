// Package solutions holds the corpus: a folder for each exercise with its reference solution. In that
// folder's testdata, right holds other correct solutions and wrong known mistakes. Those in slow are
// correct too, but cost too much to check on every run, or to mutate. sizes.txt claims the largest
// sizes at which the reference is proved and tested; an exercise without one is left to the audit.
//
// The tests here check each solution's verdict, and what the course claims: the sizes that are
// proved, the credit that a flaw costs, and that results never vary. A wrong solution must fail the
// visible checks, unless a line such as "// needs: 257 goroutines" says why not.
//
// With TURNSTILE_LONG=1 they include the slow solutions, give every solution every check with its whole
// budget, demand a short trace of each wrong one, and repeat the whole corpus on one, two and four
// processors.
package solutions
