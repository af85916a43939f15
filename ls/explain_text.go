package ls

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/lslua/lslua/internal/printable"
)

// Format writes a value of the goal with its decimal point, and no zeros after the last digit that counts.
func (g Goal) Format(value int) string {
	digits, negative := strings.CutPrefix(strconv.Itoa(value), "-")
	if g.Decimals > 0 {
		digits = strings.Repeat("0", max(0, g.Decimals+1-len(digits))) + digits
		point := len(digits) - g.Decimals
		digits = strings.TrimSuffix(digits[:point]+"."+strings.TrimRight(digits[point:], "0"), ".")
	}
	if negative {
		return "-" + digits
	}
	return digits
}

// String lists the violated constraints and the terms of each goal, with the first few variables that they blame.
// Each line ends with a newline.
func (e Explanation) String() string {
	var text strings.Builder
	switch n := len(e.Violated.Largest) + e.Violated.Others; n {
	case 0:
		text.WriteString("Every required constraint holds.\n")
	case 1:
		fmt.Fprintf(&text, "1 constraint is violated, by %d:\n", e.Violations)
	default:
		fmt.Fprintf(&text, "%d constraints are violated, by %d in all:\n", n, e.Violations)
	}
	e.Violated.write(&text, strconv.Itoa)
	for level, g := range e.Goals {
		title, sense := "The objective", "minimize"
		if len(e.Goals) > 1 {
			title = fmt.Sprintf("Objective %d", level+1)
		}
		if g.Goal.Maximize {
			sense = "maximize"
		}
		fmt.Fprintf(&text, "%s, to %s, is %s", title, sense, g.Goal.Format(g.Value))
		if len(g.Terms.Largest) == 0 {
			text.WriteString(".\n")
			continue
		}
		text.WriteString(":\n")
		g.Terms.write(&text, g.Goal.Format)
	}
	return text.String()
}

func (s Shares) write(text *strings.Builder, format func(int) string) {
	width := len(format(s.Rest))
	for _, share := range s.Largest {
		width = max(width, len(format(share.Amount)))
	}
	for _, share := range s.Largest {
		fmt.Fprintf(text, "  %*s  %s\n", width, format(share.Amount), printable.Name(share.title()))
		if share.Detail != "" {
			fmt.Fprintf(text, "  %*s    %s\n", width, "", printable.Name(share.Detail))
		}
		if len(share.Blamed) > 0 {
			fmt.Fprintf(text, "  %*s    blames %s\n", width, "", printable.Name(share.culprits()))
		}
	}
	if s.Others > 0 {
		fmt.Fprintf(text, "  %*s  in %d more\n", width, format(s.Rest), s.Others)
	}
}

func (s Share) title() string {
	kind := s.Kind
	if s.Count > 1 {
		kind = fmt.Sprintf("%d terms of %s", s.Count, kind)
	}
	if s.Label.Place != "" {
		kind += " at " + s.Label.Place
	}
	if s.Label.Name == "" || s.Label.Name == s.Kind {
		return kind
	}
	return s.Label.Name + ": " + kind
}

func (s Share) culprits() string {
	const shown = 6
	var list []string
	for _, b := range s.Blamed[:min(shown, len(s.Blamed))] {
		list = append(list, fmt.Sprintf("%s = %s (%d)", b.Var.Name(), b.Var.Format(b.Value), b.Blame))
	}
	if len(s.Blamed) > shown {
		return fmt.Sprintf("%s and %d more", strings.Join(list, ", "), len(s.Blamed)-shown)
	}
	return strings.Join(list, ", ")
}
