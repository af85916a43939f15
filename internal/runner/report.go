package runner

func (s *Session) writeReport() error { return nil }
