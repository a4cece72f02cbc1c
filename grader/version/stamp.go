package version

// stamp is set in a release by -ldflags "-X turnstile/grader/version.stamp=v1.2.3". A handout has
// its own copy of this file, since the commits of a student's repository say nothing of the kit.
var stamp = ""
