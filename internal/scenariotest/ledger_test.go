package scenariotest

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"turnstile/scenarios/caches"
)

// replay keeps the ledger of a history. A capital letter calls a Get, in alphabetical order, and the
// small letter returns it, with the error of a load if a digit follows. Brackets start and end a load.
func replay(history string) *caches.Ledger {
	l := caches.NewLedger(26, 10)
	for event := range strings.FieldsSeq(history) {
		switch letter := event[0]; {
		case letter == '[':
			l.Start()
		case letter == ']':
			l.End()
		case letter < 'a':
			l.Call()
		default:
			index := int(letter - 'a')
			l.Answer(index)
			if len(event) > 1 {
				l.Share(int(event[1]-'0'), index)
			}
		}
	}
	return l
}

func TestEachLoadNeedsAnOwnerOfItsOwn(t *testing.T) {
	for name, c := range map[string]struct {
		history string
		ownable bool
	}{
		"its own error":                          {"A [ ] a0", true},
		"an error whose owner has yet to return": {"A [ ] B b0 a0", true},
		"an error whose owner has returned":      {"A [ ] a0 B b0", false},
		"a chain of overlapping calls":           {"A [ ] B a0 C b0 c0", false},
		"either of two may be the owner":         {"A B [ ] a0 C c0 b0", true},
		"one Get with two loads":                 {"A [ ] [", false},
		"a load that outlasts its Get":           {"A [ a ]", false},
		"a Get that came too late to own it":     {"A [ B a ]", false},
		"the first choice has to be undone":      {"A B [ ] a0 [ ] b1", true},
		"one Get is needed for both loads":       {"A B [ ] a0 [ ] C c0 b1", false},
	} {
		assert.Equal(t, c.ownable, replay(c.history).Ownable(), name)
	}
}
