package machine

// Hosted marks a function that runs on the host. The model declares it with the body panic(Hosted), which
// never runs, and package stdlib lists the real function under the same name.
const Hosted = "this runs on the host"
