package report

import (
	"cmp"
	"fmt"
	"slices"

	"turnstile/harness"
	"turnstile/harness/trace"
)

// Reveal says how much of a hidden check students see.
type Reveal string

// The choices, from least to most. The zero value acts as RevealPromise.
const (
	RevealPromise Reveal = "promise" // the promise, the kind of fault and the kind of size
	RevealMessage Reveal = "message" // also the size, and the sentence that says what went wrong
	RevealTrace   Reveal = "trace"   // all that a visible check shows
)

// ParseReveal returns the choice of that name.
func ParseReveal(name string) (Reveal, error) {
	if reveal := Reveal(name); reveal == RevealPromise || reveal == RevealMessage || reveal == RevealTrace {
		return reveal, nil
	}
	return "", fmt.Errorf("%q is not one of %q, %q and %q", name, RevealPromise, RevealMessage, RevealTrace)
}

// ForStudents returns a copy of s that tells no more of hidden checks than reveal allows.
// Every output that students see must be made from such a copy.
func (s Submission) ForStudents(reveal Reveal) Submission {
	if reveal == RevealTrace {
		return s
	}
	s.Exercises = slices.Clone(s.Exercises)
	for i := range s.Exercises {
		s.Exercises[i].conceal(reveal)
	}
	return s
}

func (e *Exercise) conceal(reveal Reveal) {
	e.Checks = slices.Clone(e.Checks)
	var visible []string
	for _, c := range e.Checks {
		if !c.Hidden {
			visible = append(visible, c.Name)
		}
	}
	for i := range e.Checks {
		c := &e.Checks[i]
		if !c.Hidden {
			continue
		}
		c.Trace, c.Replay = nil, ""
		if c.Verdict == harness.Failed {
			c.Takes = cmp.Or(c.Takes, trace.Takes(c.Name, visible))
		}
		if reveal != RevealMessage {
			c.Name, c.Message, c.States, c.Schedules = c.Promise, "", 0, 0
		}
	}
	if failures := e.Failures(); e.Status == Failed && len(failures) > 0 && failures[0].Hidden {
		e.Message, e.File, e.Line = failures[0].Headline(), "", 0
	}
}

// WithoutHiddenReplays returns a copy of s for those who lack the hidden checks, and so could not
// replay their failures.
func (s Submission) WithoutHiddenReplays() Submission {
	return s.withChecks(func(c *Check) {
		if c.Hidden && c.Trace != nil {
			copied := *c.Trace // the original is shared with s
			copied.Token = ""
			c.Trace, c.Replay = &copied, ""
		}
	})
}

// withChecks returns a copy of s in which edit has changed each check.
func (s Submission) withChecks(edit func(*Check)) Submission {
	s.Exercises = slices.Clone(s.Exercises)
	for i := range s.Exercises {
		checks := slices.Clone(s.Exercises[i].Checks)
		for j := range checks {
			edit(&checks[j])
		}
		s.Exercises[i].Checks = checks
	}
	return s
}
