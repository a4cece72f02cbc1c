// Package solutions holds the corpus: a folder for each exercise with its reference solution. In that
// folder's testdata, right holds other correct solutions and wrong known mistakes. Those in slow are
// correct too, but cost too much to check on every run, or to mutate.
//
// The tests here check each solution's verdict, and what the course claims: the sizes that are
// proved, the credit that a flaw costs, and that results never vary. With TURNSTILE_LONG=1 they
// include the slow solutions, give wrong ones every check, and repeat the corpus twenty times.
package solutions
