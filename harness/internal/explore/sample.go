package explore

import "turnstile/harness/scenario"

// plan says which runs are made.
type plan struct {
	adversaries []adversary // in rotation
	runs        int
	work        int // no run starts after this much, once every adversary has had one
	longest     int // the work after which a run is given up
}

var (
	allAdversaries = []adversary{uniform, pct, starveOne, lapping, pct, starveOne}

	plans = map[scenario.Search]plan{
		scenario.Prove:  {allAdversaries, 36, 3e6, 2 * stallWork},
		scenario.Sample: {allAdversaries, 36, 3e6, 2 * stallWork},
		scenario.Soak:   {[]adversary{uniform, lapping, pct}, 3, 0, 8 * stallWork},
		scenario.Even:   {[]adversary{uniform}, 4, 8e6, 8 * stallWork},
	}
	// programPlan follows the plan for a proof, where a whole program could not be proved.
	programPlan = plan{allAdversaries, 600, 17e6, 2 * stallWork}
)

// The work after which a run is given up if an earlier one did not end, and what a crowd adds to that.
const shortRun, workPerGoroutine = 40_000, 2000

// shortLength is how many steps an adversary expects of such a short run, at most.
const shortLength = 200

// sampling is how far the adversaries have got.
type sampling struct {
	runs    int
	length  int  // of a run, as expected
	endless bool // a run did not end, so there is time for many short runs or for no more at all
	over    bool // more runs would show nothing new
}

// sample tries adversarial schedules.
func (s *search) sample() (*Failure, error) { return s.carryOut(plans[s.Strategy]) }

func (s *search) sampleMore() (*Failure, error) { return s.carryOut(programPlan) }

// carryOut makes the runs of a plan. It goes on from those that an earlier plan has made.
func (s *search) carryOut(plan plan) (*Failure, error) {
	soFar, start, learned := &s.sampling, s.machine.Work, false
	for !soFar.over && soFar.runs < plan.runs && (soFar.runs < len(plan.adversaries) || s.machine.Work-start < plan.work) {
		i := soFar.runs
		r := &run{
			search: s, seed: uint64(i), adversary: plan.adversaries[i%len(plan.adversaries)],
			length: max(1, soFar.length), longest: plan.longest,
			barging: s.Strategy == scenario.Even && !s.MaySpin && i == 1,
			patient: s.Strategy != scenario.Even && i/len(plan.adversaries)%2 == 1,
		}
		if soFar.endless {
			r.length, r.longest = min(r.length, shortLength), shortRun
		}
		failure, err := r.confirmed()
		soFar.runs++
		s.outcome.Schedules++
		s.showProgress()
		failure = s.report(failure)
		if failure != nil || err != nil {
			return failure, err
		}
		learned = learned || r.learned
		soFar.over = !r.branched && !r.learned || r.stalled && !s.Program
		if i == 0 {
			soFar.length = len(r.schedule)
		}
		if r.unfinished && !soFar.endless {
			soFar.endless, start = true, s.machine.Work
		}
	}
	if learned && s.graph != nil { // the graph was built without the new fact
		return nil, errLearned
	}
	return nil, nil
}
