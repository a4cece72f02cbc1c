package time

// AppendFormat writes to the caller's slice, and so can race as the caller's own append would.
func (t Time) AppendFormat(b []byte, layout string) []byte { return append(b, t.Format(layout)...) }
