package pattern

// classAt returns the part of the pattern at p that stands for one byte, or "" if it is malformed.
func (m *Matcher) classAt(p int) string {
	rest := m.Pattern[p:]
	switch rest[0] {
	case '%':
		if len(rest) == 1 {
			m.reject("malformed pattern (ends with '%')")
			return ""
		}
		return rest[:2]
	case '[':
		first := 1
		if len(rest) > 1 && rest[1] == '^' {
			first++
		}
		for i := first; i < len(rest); i++ {
			if rest[i] == '%' {
				i++
			} else if rest[i] == ']' && i > first {
				return rest[:i+1]
			}
		}
		m.reject("malformed pattern (missing ']')")
		return ""
	}
	return rest[:1]
}

func inClass(b byte, class string) bool {
	switch class[0] {
	case '.':
		return true
	case '%':
		return inNamedClass(b, class[1])
	case '[':
		if class[1] == '^' {
			return !inSet(b, class[2:len(class)-1])
		}
		return inSet(b, class[1:len(class)-1])
	}
	return b == class[0]
}

func inSet(b byte, set string) bool {
	for set != "" {
		found, width := set[0] == b, 1
		if set[0] == '%' && len(set) > 1 {
			found, width = inNamedClass(b, set[1]), 2
		} else if len(set) > 2 && set[1] == '-' {
			found, width = set[0] <= b && b <= set[2], 3
		}
		if found {
			return true
		}
		set = set[width:]
	}
	return false
}

func inNamedClass(b, name byte) bool {
	if !isLetter(name) {
		return b == name
	}
	var in bool
	switch lower(name) {
	case 'a':
		in = isLetter(b)
	case 'c':
		in = b < ' ' || b == 0x7f
	case 'd':
		in = isDigit(b)
	case 'l':
		in = 'a' <= b && b <= 'z'
	case 'p':
		in = '!' <= b && b <= '~' && !isLetter(b) && !isDigit(b)
	case 's':
		in = b == ' ' || '\t' <= b && b <= '\r'
	case 'u':
		in = 'A' <= b && b <= 'Z'
	case 'w':
		in = isLetter(b) || isDigit(b)
	case 'x':
		in = isDigit(b) || 'a' <= lower(b) && lower(b) <= 'f'
	case 'z':
		in = b == 0
	default:
		return b == name
	}
	return in == (name == lower(name))
}

func lower(b byte) byte    { return b | 0x20 }
func isLetter(b byte) bool { return 'a' <= lower(b) && lower(b) <= 'z' }
func isDigit(b byte) bool  { return '0' <= b && b <= '9' }
