package accounts

import "turnstile/harness/scenario"

// These helpers work on the balances of all accounts. Using them in place of package slices spares
// every run of the checker the loading of it.

func clone(balances []int) []int { return append([]int(nil), balances...) }

func equal(a, b []int) bool {
	same := len(a) == len(b)
	for i := 0; same && i < len(a); i++ {
		same = a[i] == b[i]
	}
	return same
}

func sum(balances []int) (total int) {
	for _, balance := range balances {
		total += balance
	}
	return total
}

// vector returns balances as fmt would print them. Of a large bank it gives only the accounts that
// hold something, by number.
func vector(balances []int) string {
	const mostInFull = 8
	text, gap := "[", ""
	for number, balance := range balances {
		switch {
		case len(balances) <= mostInFull:
			text, gap = scenario.Sprintf("%s%s%d", text, gap, balance), " "
		case balance != 0:
			text, gap = scenario.Sprintf("%s%s%d:%d", text, gap, number, balance), " "
		}
	}
	return text + "]"
}
