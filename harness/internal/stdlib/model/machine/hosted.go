package machine

// Hosted is what the body of a function panics with that the interpreter calls on the host instead.
const Hosted = "this runs on the host"
