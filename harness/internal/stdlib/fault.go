package stdlib

func init() { catalog["turnstile/harness/fault"] = Package{model: "fault", Audience: Scenarios} }
