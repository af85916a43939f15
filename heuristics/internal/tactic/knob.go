package tactic

import (
	"os"
	"strconv"
	"strings"
)

var knobs = func() map[string]int {
	m := map[string]int{}
	for _, kv := range strings.Split(os.Getenv("K"), ",") {
		k, v, _ := strings.Cut(kv, "=")
		if n, err := strconv.Atoi(v); err == nil {
			m[k] = n
		}
	}
	return m
}()

// Knob is temporary.
func Knob(name string, def int) int {
	if len(knobs) > 0 {
		if v, ok := knobs[name]; ok {
			return v
		}
	}
	return def
}

// Only is temporary.
func Only() string { return os.Getenv("ONLY") }
