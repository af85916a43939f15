package cnf

import (
	"math"

	"github.com/lslua/lslua/cli/sample"
	"github.com/lslua/lslua/cli/textfile"
)

const mostVariables = 10_000_000

// formula writes a literal as the number of its variable, from 1, with a minus for its negation.
type formula struct {
	variables int
	clauses   [][]int
}

// read takes the DIMACS format. Clauses may share or span lines, the last may lack its 0, and a "%" ends the file.
func read(s *textfile.Scanner) (f formula) {
	stated := -1
	var clause []int
	for line := s.NextLine(); line != nil && line.Peek()[0] != '%'; line = s.NextLine() {
		switch first := line.Peek(); {
		case first[0] == 'c' || first[0] == 'C':
		case stated >= 0:
			for line.More() {
				if literal := line.Int("a literal", -f.variables, f.variables); literal != 0 {
					clause = append(clause, literal)
				} else if len(clause) > 0 || len(f.clauses) < stated {
					f.clauses, clause = append(f.clauses, clause), nil
				}
			}
		case line.Accept("p"):
			line.Expect("cnf")
			f.variables = line.Int("the number of variables", 0, mostVariables)
			stated = line.Int("the number of clauses", 0, math.MaxInt)
			_ = line.End()
		default:
			_ = line.Failf(`expected the header "p cnf VARIABLES CLAUSES", found %s`, textfile.Quote(first))
		}
	}
	if clause != nil {
		f.clauses = append(f.clauses, clause)
	}
	if stated < 0 {
		_ = s.Failf(`expected the header "p cnf VARIABLES CLAUSES", found the end of the file`)
	} else if stated != len(f.clauses) {
		_ = s.Failf("expected %d clauses, as the header says, found %d", stated, len(f.clauses))
	}
	return f
}

// generate makes 200 clauses of three literals over 50 variables, all true if just the odd variables are.
func generate() formula {
	f, dice := formula{variables: 50}, sample.Dice(4)
	for len(f.clauses) < 200 {
		clause, holds := make([]int, 3), false
		for i := range clause {
			variable, positive := dice.Roll(1, f.variables), dice.Roll(0, 1)
			clause[i], holds = variable*(2*positive-1), holds || variable%2 == positive
		}
		if holds {
			f.clauses = append(f.clauses, clause)
		}
	}
	return f
}
