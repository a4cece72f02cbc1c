// Package assemble makes one program of what is to be checked, and decides what that may hold.
//
// [Exercise] joins a solution and its exercise's checks. The solution is held to an allow-list, because
// it also runs natively, and a mistake is charged to the student or to the exercise's author.
//
// [Main] and [NewSuite] take any Go, which is only ever interpreted. They refuse as little as they
// can, and leave what the checker lacks to be refused when a run gets to it.
//
// Start with exercise.go for the first, and program.go for the others. The allow-list is in imports.go.
package assemble
