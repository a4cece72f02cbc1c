package assert

import "turnstile/harness/internal/stdlib/model/machine"

// These are declared so that a package which uses them compiles, and only the test that calls one is refused.

func lacks(what string) bool {
	machine.Unsupported("testify's " + what)
	return false
}

func DirExists(t TestingT, path string, msgAndArgs ...any) bool { return lacks("DirExists") }

func NoDirExists(t TestingT, path string, msgAndArgs ...any) bool { return lacks("NoDirExists") }

func FileExists(t TestingT, path string, msgAndArgs ...any) bool { return lacks("FileExists") }

func NoFileExists(t TestingT, path string, msgAndArgs ...any) bool { return lacks("NoFileExists") }

func EqualExportedValues(t TestingT, expected, actual any, msgAndArgs ...any) bool {
	return lacks("EqualExportedValues")
}

func Implements(t TestingT, interfaceObject, object any, msgAndArgs ...any) bool {
	return lacks("Implements")
}

func NotImplements(t TestingT, interfaceObject, object any, msgAndArgs ...any) bool {
	return lacks("NotImplements")
}

func InDeltaMapValues(t TestingT, expected, actual any, delta float64, msgAndArgs ...any) bool {
	return lacks("InDeltaMapValues")
}

func InDeltaSlice(t TestingT, expected, actual any, delta float64, msgAndArgs ...any) bool {
	return lacks("InDeltaSlice")
}

func InEpsilonSlice(t TestingT, expected, actual any, epsilon float64, msgAndArgs ...any) bool {
	return lacks("InEpsilonSlice")
}

func JSONEq(t TestingT, expected, actual string, msgAndArgs ...any) bool { return lacks("JSONEq") }

func YAMLEq(t TestingT, expected, actual string, msgAndArgs ...any) bool { return lacks("YAMLEq") }

func Regexp(t TestingT, rx, str any, msgAndArgs ...any) bool { return lacks("Regexp") }

func NotRegexp(t TestingT, rx, str any, msgAndArgs ...any) bool { return lacks("NotRegexp") }
