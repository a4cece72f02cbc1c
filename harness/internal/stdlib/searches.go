package stdlib

import (
	"fmt"

	"turnstile/harness/scenario"
)

// searches declares the constants of scenario.Search for the model, so that they are numbered in one place.
func searches() ([]byte, error) {
	return fmt.Appendf(nil, "package scenario\nconst Prove, Sample, Soak, Even Search = %d, %d, %d, %d\n",
		scenario.Prove, scenario.Sample, scenario.Soak, scenario.Even), nil
}
