package focused

import "slices"

// mostTried bounds the variables, sums or values that one move looks through.
const mostTried = 128

// propose considers the changes that aim at a random fault.
func (s *Search) propose() {
	faults := s.faults.Members()
	at := s.random.Below(s.countFaults())
	if at == len(faults) {
		if x := s.Culprit(s.rules); x != nil && s.places[x.Index()] >= 0 {
			s.scan(s.places[x.Index()])
		}
		return
	}
	switch cell := faults[at] - int32(len(s.rows)); {
	case cell < 0:
		s.mendRow(faults[at])
	case s.cells[cell].count == 0:
		s.fillCell(cell)
	default:
		s.relieve(at)
	}
}

func (s *Search) mendRow(row int32) {
	r, now := &s.rows[row], s.totals[row].value
	s.closeGap(s.sums[row].addends, min(max(now, r.least), r.most)-now)
	if s.sums[row].absolute {
		s.closeGap(s.sums[row].addends, min(max(now, -r.most), -r.least)-now)
	}
}

// closeGap tries the value with which each variable comes nearest to adding gap to its sum.
// Where that is out of reach it tries one on the way, since all would else reach for the same end of their domains.
func (s *Search) closeGap(addends []addend, gap int) {
	first := s.random.Below(len(addends))
	for i := range min(len(addends), mostTried/2) {
		a := addends[(first+i)%len(addends)]
		value, domain := s.values[a.x], s.vars[a.x].domain
		wanted := value + gap/a.coef
		if wanted == value {
			wanted += sign(gap) * sign(a.coef)
		}
		to := domain.Nearest(wanted)
		if wanted < domain.Min() || wanted > domain.Max() {
			to -= int(s.random.Unit() * float64(to-value))
		}
		s.try(a.x, to)
	}
}

func sign(v int) int { return min(max(v, -1), 1) }

// fillCell tries the changes that put a sum into an empty cell.
func (s *Search) fillCell(cell int32) {
	c := &s.cliques[s.cliqueOf[cell]]
	n := int(c.endSum - c.firstSum)
	first := s.random.Below(n)
	for i := range min(n, 2*mostTried) {
		sum := int(c.firstSum) + (first+i)%n
		t := &s.totals[sum]
		target := int(cell) - t.origin
		for _, a := range s.sums[sum].addends {
			s.tryExactly(a, target-t.value)
			if t.folded != 0 {
				s.tryExactly(a, -target-t.value)
			}
		}
	}
}

func (s *Search) tryExactly(a addend, gap int) {
	switch {
	case a.coef == 1 || a.coef == -1: // which spares a division
		s.try(a.x, s.values[a.x]+gap*a.coef)
	case gap%a.coef == 0:
		s.try(a.x, s.values[a.x]+gap/a.coef)
	}
}

// relieve scans the variables that have the most sums in crowded cells, as Adaptive Search (Codognet and Diaz) does.
// Where there are many faults, it counts those from a place on.
func (s *Search) relieve(from int) {
	const (
		mostCounted, mostScanned = 32, 2
		tieBits                  = 10
		strayOneIn               = 32 // moves scan any one variable at fault, which breaks the cycles that are too long for the tabus
	)
	faults, blamed := s.faults.Members(), s.blamed[:0]
	for i := range min(len(faults), mostCounted) {
		if i += from; i >= len(faults) {
			i -= len(faults)
		}
		if cell := int(faults[i]) - len(s.rows); cell >= 0 {
			for sum := s.firstIn[cell]; sum >= 0; sum = s.nextIn[sum] {
				for _, a := range s.sums[sum].addends {
					if s.blame[a.x] == 0 {
						blamed, s.blame[a.x] = append(blamed, a.x), s.random.Below(1<<tieBits)
					}
					s.blame[a.x] += 1 << tieBits
				}
			}
		}
	}
	s.Work += len(blamed)
	if len(blamed) > 0 && s.random.Below(strayOneIn) == 0 {
		s.scan(blamed[s.random.Below(len(blamed))])
	} else {
		for range min(mostScanned, len(blamed)) {
			x := slices.MaxFunc(blamed, func(x, y int32) int { return s.blame[x] - s.blame[y] })
			s.blame[x] = 0
			s.scan(x)
		}
	}
	for _, x := range blamed {
		s.blame[x] = 0
	}
}

// scan tries the values of x.
func (s *Search) scan(x int32) {
	domain := s.vars[x].domain
	size := domain.Size()
	at := s.Rand.IntN(size)
	for range min(size, mostTried) {
		if at++; at == size {
			at = 0
		}
		s.try(x, domain.At(at))
	}
}
