package table

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"
)

var (
	// decimal matches "7", "-7,5" and "1.2E+3".
	decimal = regexp.MustCompile(`^[-+]?(\d+([.,]\d*)?|[.,]\d+)([eE][+-]\d+)?$`)
	// grouped matches "1,234.5", "1.234,5" and "1 234", and captures the decimal mark.
	grouped   = regexp.MustCompile(`^\d{1,3}(?:(?:,\d{3})+(\.)|(?:\.\d{3})+(,)|(?:[\pZ']\d{3})+([.,])?)\d*$`)
	ambiguous = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}[.,]\d{3}$`)
	nonDigit  = regexp.MustCompile(`\D`)
	dashes    = strings.NewReplacer("−", "-", "–", "-")
)

func isPlainNumber(text string) bool { return decimal.MatchString(text) }

// plainDigits replaces full-width digits, and the dashes that word processors make of a minus.
func plainDigits(text string) string { return dashes.Replace(norm.NFKC.String(text)) }

// Number reads a number with a decimal point or comma, and with or without groups of thousands.
func Number(text string) (float64, bool) {
	text = plainDigits(text)
	if m := grouped.FindStringSubmatch(text); m != nil {
		whole, fraction := text, ""
		if mark := m[1] + m[2] + m[3]; mark != "" {
			whole, fraction, _ = strings.Cut(text, mark)
		}
		text = nonDigit.ReplaceAllString(whole, "") + "." + fraction
	}
	value, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	return value, err == nil && isPlainNumber(text) && !math.IsInf(value, 0)
}

// IsAmbiguous reports whether a number's mark may be a decimal one or may part thousands: "1,250".
func IsAmbiguous(text string) bool { return ambiguous.MatchString(plainDigits(text)) }
