// Package scenariotest tests the parts of the referees that are algorithms in their own right, each
// against a plainer account of the same thing. The tests are here because the grade program embeds
// the scenarios folder whole, and has no use for them.
package scenariotest
