package git

// Leave lets r read only so many more bytes, so that a test reaches the limit soon.
func (r *Repository) Leave(bytes int) { r.work = maxWork - bytes }
