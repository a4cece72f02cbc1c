package stdlib

import (
	"bytes"
	"cmp"
	"errors"
	"go/token"
	"math"
	"math/bits"
	"strconv"
	"strings"
	"time"
	"unicode"
)

// hosted has the functions that run on the host, by import path. An exported name is the package's own
// function. An unexported one is a helper that its model declares.
var hosted = map[string]functions{
	"bytes": {
		"Compare": bytes.Compare, "Count": bytes.Count, "Index": bytes.Index, "IndexByte": bytes.IndexByte,
		"IndexRune": bytes.IndexRune, "LastIndex": bytes.LastIndex, "LastIndexByte": bytes.LastIndexByte,
		"IndexAny": bytes.IndexAny, "LastIndexAny": bytes.LastIndexAny,
	},
	"fmt": {"exported": token.IsExported, "order": strings.Compare, "compareNumerals": compareNumerals},
	"math": {
		"Abs": math.Abs, "Acos": math.Acos, "Acosh": math.Acosh, "Asin": math.Asin, "Asinh": math.Asinh,
		"Atan": math.Atan, "Atan2": math.Atan2, "Atanh": math.Atanh, "Cbrt": math.Cbrt, "Ceil": math.Ceil,
		"Copysign": math.Copysign, "Cos": math.Cos, "Cosh": math.Cosh, "Dim": math.Dim, "Erf": math.Erf,
		"Erfc": math.Erfc, "Erfcinv": math.Erfcinv, "Erfinv": math.Erfinv, "Exp": math.Exp, "Exp2": math.Exp2,
		"Expm1": math.Expm1, "FMA": math.FMA, "Float32bits": math.Float32bits,
		"Float32frombits": math.Float32frombits, "Float64bits": math.Float64bits,
		"Float64frombits": math.Float64frombits, "Floor": math.Floor, "Frexp": math.Frexp, "Gamma": math.Gamma,
		"Hypot": math.Hypot, "Ilogb": math.Ilogb, "Inf": math.Inf, "IsInf": math.IsInf, "IsNaN": math.IsNaN,
		"J0": math.J0, "J1": math.J1, "Ldexp": math.Ldexp, "Lgamma": math.Lgamma, "Log": math.Log,
		"Log10": math.Log10, "Log1p": math.Log1p, "Log2": math.Log2, "Logb": math.Logb, "Max": math.Max,
		"Min": math.Min, "Mod": math.Mod, "Modf": math.Modf, "NaN": math.NaN, "Nextafter": math.Nextafter,
		"Nextafter32": math.Nextafter32, "Pow": math.Pow, "Pow10": math.Pow10, "Remainder": math.Remainder,
		"Round": math.Round, "RoundToEven": math.RoundToEven, "Signbit": math.Signbit, "Sin": math.Sin,
		"Sincos": math.Sincos, "Sinh": math.Sinh, "Sqrt": math.Sqrt, "Tan": math.Tan, "Tanh": math.Tanh,
		"Trunc": math.Trunc, "Y0": math.Y0, "Y1": math.Y1,
	},
	"math/bits": {
		"Add": bits.Add, "Add32": bits.Add32, "Add64": bits.Add64, "LeadingZeros": bits.LeadingZeros,
		"LeadingZeros16": bits.LeadingZeros16, "LeadingZeros32": bits.LeadingZeros32,
		"LeadingZeros64": bits.LeadingZeros64, "LeadingZeros8": bits.LeadingZeros8, "Len": bits.Len,
		"Len16": bits.Len16, "Len32": bits.Len32, "Len64": bits.Len64, "Len8": bits.Len8, "Mul": bits.Mul,
		"Mul32": bits.Mul32, "Mul64": bits.Mul64, "OnesCount": bits.OnesCount, "OnesCount16": bits.OnesCount16,
		"OnesCount32": bits.OnesCount32, "OnesCount64": bits.OnesCount64, "OnesCount8": bits.OnesCount8,
		"Reverse": bits.Reverse, "Reverse16": bits.Reverse16, "Reverse32": bits.Reverse32,
		"Reverse64": bits.Reverse64, "Reverse8": bits.Reverse8, "ReverseBytes": bits.ReverseBytes,
		"ReverseBytes16": bits.ReverseBytes16, "ReverseBytes32": bits.ReverseBytes32,
		"ReverseBytes64": bits.ReverseBytes64, "RotateLeft": bits.RotateLeft, "RotateLeft16": bits.RotateLeft16,
		"RotateLeft32": bits.RotateLeft32, "RotateLeft64": bits.RotateLeft64, "RotateLeft8": bits.RotateLeft8,
		"Sub": bits.Sub, "Sub32": bits.Sub32, "Sub64": bits.Sub64, "TrailingZeros": bits.TrailingZeros,
		"TrailingZeros16": bits.TrailingZeros16, "TrailingZeros32": bits.TrailingZeros32,
		"TrailingZeros64": bits.TrailingZeros64, "TrailingZeros8": bits.TrailingZeros8,
		"divide": bits.Div64,
	},
	"strconv": {
		"CanBackquote": strconv.CanBackquote, "FormatBool": strconv.FormatBool, "IsGraphic": strconv.IsGraphic,
		"IsPrint": strconv.IsPrint, "Itoa": strconv.Itoa, "Quote": strconv.Quote,
		"QuoteRune": strconv.QuoteRune, "QuoteRuneToASCII": strconv.QuoteRuneToASCII,
		"QuoteRuneToGraphic": strconv.QuoteRuneToGraphic, "QuoteToASCII": strconv.QuoteToASCII,
		"QuoteToGraphic": strconv.QuoteToGraphic,
		"formatUint":     strconv.FormatUint, "formatFloat": strconv.FormatFloat,
		"parseInt":   func(s string, base, size int) (int64, string) { return problem(strconv.ParseInt(s, base, size)) },
		"parseUint":  func(s string, base, size int) (uint64, string) { return problem(strconv.ParseUint(s, base, size)) },
		"parseFloat": func(s string, size int) (float64, string) { return problem(strconv.ParseFloat(s, size)) },
		"parseBool":  func(s string) (bool, string) { return problem(strconv.ParseBool(s)) },
		"unquote":    func(s string) (string, string) { return problem(strconv.Unquote(s)) },
	},
	"strings": {
		"Clone": strings.Clone, "Compare": strings.Compare, "Contains": strings.Contains,
		"ContainsAny": strings.ContainsAny, "ContainsRune": strings.ContainsRune, "Count": strings.Count,
		"Cut": strings.Cut, "CutPrefix": strings.CutPrefix, "CutSuffix": strings.CutSuffix,
		"EqualFold": strings.EqualFold, "Fields": strings.Fields, "HasPrefix": strings.HasPrefix,
		"HasSuffix": strings.HasSuffix, "Index": strings.Index, "IndexAny": strings.IndexAny,
		"IndexByte": strings.IndexByte, "IndexRune": strings.IndexRune, "LastIndex": strings.LastIndex,
		"LastIndexAny": strings.LastIndexAny, "LastIndexByte": strings.LastIndexByte, "Split": strings.Split,
		"SplitAfter": strings.SplitAfter, "SplitAfterN": strings.SplitAfterN, "SplitN": strings.SplitN,
		"ToLower": strings.ToLower, "ToTitle": strings.ToTitle, "ToUpper": strings.ToUpper,
		"Trim": strings.Trim, "TrimLeft": strings.TrimLeft, "TrimPrefix": strings.TrimPrefix,
		"TrimRight": strings.TrimRight, "TrimSpace": strings.TrimSpace, "TrimSuffix": strings.TrimSuffix,
	},
	"time": {
		"durationString": func(d int64) string { return time.Duration(d).String() },
		"durationRound":  func(d, m int64) int64 { return int64(time.Duration(d).Round(time.Duration(m))) },
		"parseDuration": func(s string) (int64, string) {
			d, err := time.ParseDuration(s)
			return problem(int64(d), err)
		},
		"difference": func(sec int64, nsec int, sinceSec int64, sinceNsec int) int64 {
			return int64(instant(sec, nsec).Sub(instant(sinceSec, sinceNsec)))
		},
		"round":       roundTime,
		"monthName":   func(month int) string { return time.Month(month).String() },
		"weekdayName": func(day int) string { return time.Weekday(day).String() },
		"midnight": func(year, month, day int) int64 {
			return time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC).Unix()
		},
		"date": func(sec int64) (int, int, int) {
			year, month, day := instant(sec, 0).Date()
			return year, int(month), day
		},
		"format": func(sec int64, nsec int, layout string) string { return instant(sec, nsec).Format(layout) },
	},
	"unicode": {
		"IsControl": unicode.IsControl, "IsDigit": unicode.IsDigit, "IsGraphic": unicode.IsGraphic,
		"IsLetter": unicode.IsLetter, "IsLower": unicode.IsLower, "IsMark": unicode.IsMark,
		"IsNumber": unicode.IsNumber, "IsPrint": unicode.IsPrint, "IsPunct": unicode.IsPunct,
		"IsSpace": unicode.IsSpace, "IsSymbol": unicode.IsSymbol, "IsTitle": unicode.IsTitle,
		"IsUpper": unicode.IsUpper, "SimpleFold": unicode.SimpleFold, "ToLower": unicode.ToLower,
		"ToTitle": unicode.ToTitle, "ToUpper": unicode.ToUpper,
	},
}

// problem passes on a result with the text of its error's cause, or "". A host function cannot return an
// error, so the model makes one from the text.
func problem[T any](result T, err error) (T, string) {
	if err == nil {
		return result, ""
	}
	return result, cmp.Or(errors.Unwrap(err), err).Error()
}

// compareNumerals orders two booleans or numbers of one type, as %v prints them.
func compareNumerals(a, b string) int {
	x, _ := strconv.ParseComplex(a, 128)
	y, _ := strconv.ParseComplex(b, 128)
	// What is still equal is a boolean, or an integer too long for a float.
	last := strings.Compare(a, b)
	if real(x) < 0 {
		last = -last
	}
	return cmp.Or(cmp.Compare(real(x), real(y)), cmp.Compare(imag(x), imag(y)), last)
}

func instant(sec int64, nsec int) time.Time { return time.Unix(sec, int64(nsec)).UTC() }

func roundTime(sec int64, nsec int, unit int64, down bool) (int64, int64) {
	t := instant(sec, nsec).Round(time.Duration(unit))
	if down {
		t = instant(sec, nsec).Truncate(time.Duration(unit))
	}
	return t.Unix(), int64(t.Nanosecond())
}
