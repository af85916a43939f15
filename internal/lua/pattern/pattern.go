// Package pattern matches Lua 5.1 patterns. Unlike gopher-lua's matcher it has %f, finds one match at a time,
// and can be interrupted.
package pattern

import (
	"errors"
	"strings"
)

const (
	maxCaptures = 32
	maxDepth    = 5000
	// stepsPerPoll trades the cost of asking against how soon a long match is stopped.
	stepsPerPoll = 1024
	failed       = -1
)

// Ends of a Capture that are not offsets.
const (
	// Position marks the capture of (), which has only a Start.
	Position   = -1
	unfinished = -2
)

// Capture is a part of the subject, by byte offsets from 0.
type Capture struct{ Start, End int }

// Matcher tries one pattern at places in one subject.
type Matcher struct {
	Subject, Pattern string
	// Poll is called now and then during a match, and may panic to end it.
	Poll func()
	// Captures are those of the last match.
	Captures []Capture

	depth, steps int
	err          error
}

// MatchAt returns where a match that starts at start ends, or -1 if there is none. It gives ^ no special meaning.
func (m *Matcher) MatchAt(start int) (end int, err error) {
	m.Captures, m.depth = m.Captures[:0], 0
	end = m.match(start, 0)
	for _, c := range m.Captures {
		if end != failed && c.End == unfinished {
			m.reject("unfinished capture")
		}
	}
	return end, m.err
}

func (m *Matcher) reject(reason string) int {
	if m.err == nil {
		m.err = errors.New(reason)
	}
	return failed
}

// match matches the pattern from p on with the subject from s on.
func (m *Matcher) match(s, p int) int {
	m.steps++
	if m.steps%stepsPerPoll == 0 && m.Poll != nil {
		m.Poll()
	}
	if m.depth >= maxDepth {
		return m.reject("pattern too complex")
	}
	m.depth++
	end := m.sequence(s, p)
	m.depth--
	return end
}

func (m *Matcher) sequence(s, p int) int {
	for s != failed && m.err == nil && p < len(m.Pattern) {
		rest := m.Pattern[p:]
		switch {
		case strings.HasPrefix(rest, "()"):
			return m.open(s, p+2, Position)
		case rest[0] == '(':
			return m.open(s, p+1, unfinished)
		case rest[0] == ')':
			return m.close(s, p+1)
		case rest == "$":
			if s != len(m.Subject) {
				return failed
			}
			return s
		case strings.HasPrefix(rest, "%b"):
			s, p = m.balanced(s, rest[2:]), p+4
		case strings.HasPrefix(rest, "%f"):
			s, p = m.frontier(s, p+2)
		case len(rest) > 1 && rest[0] == '%' && isDigit(rest[1]):
			s, p = m.again(s, int(rest[1])-'1'), p+2
		default:
			class := m.classAt(p)
			p += len(class)
			if p < len(m.Pattern) && strings.IndexByte("*+-?", m.Pattern[p]) >= 0 && class != "" {
				return m.repeat(s, class, m.Pattern[p], p+1)
			}
			if class == "" || !m.accepts(s, class) {
				return failed
			}
			s++
		}
	}
	if m.err != nil {
		return failed
	}
	return s
}

func (m *Matcher) accepts(s int, class string) bool {
	return s < len(m.Subject) && inClass(m.Subject[s], class)
}

func (m *Matcher) repeat(s int, class string, quantifier byte, p int) int {
	if quantifier == '-' {
		for ; ; s++ {
			if end := m.match(s, p); end != failed || m.err != nil || !m.accepts(s, class) {
				return end
			}
		}
	}
	longest, shortest := s, s
	for m.accepts(longest, class) && (quantifier != '?' || longest == s) {
		longest++
	}
	if quantifier == '+' {
		shortest++
	}
	for ; longest >= shortest && m.err == nil; longest-- {
		if end := m.match(longest, p); end != failed {
			return end
		}
	}
	return failed
}

func (m *Matcher) open(s, p, kind int) int {
	if len(m.Captures) == maxCaptures {
		return m.reject("too many captures")
	}
	m.Captures = append(m.Captures, Capture{s, kind})
	end := m.match(s, p)
	if end == failed {
		m.Captures = m.Captures[:len(m.Captures)-1]
	}
	return end
}

func (m *Matcher) close(s, p int) int {
	i := len(m.Captures) - 1
	for i >= 0 && m.Captures[i].End != unfinished {
		i--
	}
	if i < 0 {
		return m.reject("invalid pattern capture")
	}
	m.Captures[i].End = s
	end := m.match(s, p)
	if end == failed {
		m.Captures[i].End = unfinished
	}
	return end
}

// again matches the text of an earlier capture.
func (m *Matcher) again(s, i int) int {
	if i < 0 || i >= len(m.Captures) || m.Captures[i].End == unfinished {
		return m.reject("invalid capture index")
	}
	c := m.Captures[i]
	if c.End == Position || !strings.HasPrefix(m.Subject[s:], m.Subject[c.Start:c.End]) {
		return failed
	}
	return s + c.End - c.Start
}

func (m *Matcher) balanced(s int, pair string) int {
	if len(pair) < 2 {
		return m.reject("unbalanced pattern")
	}
	if s == len(m.Subject) || m.Subject[s] != pair[0] {
		return failed
	}
	for open, i := 1, s+1; i < len(m.Subject); i++ {
		switch m.Subject[i] {
		case pair[1]:
			open--
			if open == 0 {
				return i + 1
			}
		case pair[0]:
			open++
		}
	}
	return failed
}

func (m *Matcher) frontier(s, p int) (nextS, nextP int) {
	if !strings.HasPrefix(m.Pattern[p:], "[") {
		return m.reject("missing '[' after '%f' in pattern"), p
	}
	class := m.classAt(p)
	var before, after byte
	if s > 0 {
		before = m.Subject[s-1]
	}
	if s < len(m.Subject) {
		after = m.Subject[s]
	}
	if class == "" || inClass(before, class) || !inClass(after, class) {
		return failed, p
	}
	return s, p + len(class)
}
