package cmdline

import (
	"fmt"
	"strings"
)

// ParseParams reads the KEY=VALUE pairs of -p. Where a key is given twice, the last counts.
func ParseParams(pairs []string) (map[string]string, error) {
	params := map[string]string{}
	for _, pair := range pairs {
		key, value, found := strings.Cut(pair, "=")
		if !found || key == "" {
			return nil, fmt.Errorf("-p %s: expected KEY=VALUE, as in -p n=8", pair)
		}
		params[key] = value
	}
	return params, nil
}
