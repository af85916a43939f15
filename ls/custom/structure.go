package custom

// Custom tells searches that the object calls a user's code.
func (*op) Custom() {}
