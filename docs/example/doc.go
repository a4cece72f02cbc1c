// Package example tests the exercise that docs/authoring.md builds. Its files are in testdata, laid
// out as they would be in the kit, so that they are no part of the course.
package example
