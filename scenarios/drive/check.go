package drive

import "turnstile/harness/scenario"

// Basic marks check as one that a solution must survive to earn anything.
func Basic(check scenario.Check) scenario.Check {
	check.Basic = true
	return check
}

// Sample makes check try some dozens of schedules rather than all.
func Sample(check scenario.Check) scenario.Check {
	check.Search = scenario.Sample
	return check
}

// Soak makes check try a few schedules rather than all.
func Soak(check scenario.Check) scenario.Check {
	check.Search = scenario.Soak
	return check
}

// Even makes check try a few schedules in which every choice is left to chance.
func Even(check scenario.Check) scenario.Check {
	check.Search = scenario.Even
	return check
}
