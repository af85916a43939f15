package cli

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"sync"
)

// takes reports whether a parameter is of use to something other than the model.
func (s *session) takes(key string) bool {
	return key == targetKey || s.chosen != nil && s.chosen.Script != nil && s.chosen.Script.Mentions(key)
}

// readKeys is the set of parameters that have been read, by any thread.
type readKeys struct{ keys sync.Map }

func (r *readKeys) add(key string) { r.keys.Store(key, nil) }

func (r *readKeys) has(key string) bool {
	_, found := r.keys.Load(key)
	return found
}

// warnOfUnreadParams names the keys that passed because a script has such a word, and might yet have read them.
func (s *session) warnOfUnreadParams() {
	for _, key := range slices.Sorted(maps.Keys(s.Params)) {
		if key != targetKey && !s.read.has(key) {
			s.warn(fmt.Sprintf("-p %s had no effect: nothing in this run read it", key))
		}
	}
}

var assignment = regexp.MustCompile(`^\w+=`)

// noteBareParams points out arguments that look as if they lacked their -p.
func (s *session) noteBareParams(args []string) {
	for _, arg := range args {
		if assignment.MatchString(arg) {
			s.note(fmt.Sprintf("the script gets %s as an argument; for a parameter, write -p %[1]s", arg))
		}
	}
}
