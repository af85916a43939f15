package tactic

import (
	"math"
	"slices"

	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/internal/solver/local/structure"
	"github.com/lslua/lslua/ls"
)

// Proposer draws random moves of several kinds. Kinds that often improve for little work are drawn more often.
type Proposer struct {
	*Composer
	kinds   []moveKind
	wheel   [256]uint8
	current *moveKind
	since   int // the work before the current draw
	draws   int
	near    map[int][]int // by successor variable, its cheapest values
}

type moveKind struct {
	propose            func(m *moves.Move, x *ls.Var) bool
	draws, work, gains float64
}

// NewProposer returns the proposer of the moves that suit the search state's plan.
func NewProposer(state *SearchState) *Proposer {
	const longestRun = 8 // variables in a swap of runs, or in a ruin
	p := &Proposer{Composer: NewComposer(state), near: map[int][]int{}}
	add := func(propose func(*moves.Move, *ls.Var) bool) {
		p.kinds = append(p.kinds, moveKind{propose: propose})
	}
	add(state.Change)
	add(func(m *moves.Move, x *ls.Var) bool { return state.Swap(m, x, p.siblingWithOtherValue(x)) })
	add(func(m *moves.Move, x *ls.Var) bool {
		return state.SwapRuns(m, x, p.siblingWithOtherValue(x), 1+moves.Length(state.Rand, longestRun))
	})
	add(func(m *moves.Move, x *ls.Var) bool { return p.Rebuild(m, x, 1+moves.Length(state.Rand, longestRun)) })
	if state.constrained {
		add(p.Chain)
	}
	if slices.ContainsFunc(state.Plan.Groups, func(g structure.Group) bool { return len(g.Vars) > 3 && g.Values.Size() > 2 }) {
		add(func(m *moves.Move, x *ls.Var) bool { return state.Reorder(m, x, moves.Shuffle(state.Rand.IntN(2))) })
		add(func(m *moves.Move, x *ls.Var) bool { return state.Reorder(m, x, moves.Reversed) })
	}
	if len(state.Plan.Rings) > 0 && state.Soft != nil {
		add(p.nearby)
	}
	if slices.ContainsFunc(state.Plan.Leaders, func(x int) bool { return len(state.namesOf(state.Var(x))) > 0 }) {
		add(state.putNamed)
	}
	tuples := FindTuples(state)
	if tuples != nil {
		add(tuples.Relocate)
	}
	p.fillWheel()
	return p
}

// siblingWithOtherValue returns a sibling of x, if it can soon find one, that has another value.
func (p *Proposer) siblingWithOtherValue(x *ls.Var) *ls.Var {
	const mostTries = 4
	y := p.Sibling(x)
	for tries := 0; tries < mostTries && y.Value() == x.Value(); tries++ {
		y = p.Sibling(x)
	}
	return y
}

// nearby gives a successor one of the values that are cheapest for it, taken alone.
func (p *Proposer) nearby(m *moves.Move, x *ls.Var) bool {
	const kept, longest = 8, 1 << 12
	if !p.OnRing(x) || x.Domain().Size() > longest || x.Domain().Size()*p.effort > 64*scanWork {
		return false
	}
	values := p.near[x.Index()]
	if values == nil {
		p.scratch.soft[0] = p.Soft.AssignDeltas(x, p.scratch.soft[0])
		for _, i := range moves.Least(p.scratch.soft[0], kept) {
			values = append(values, x.Domain().At(i))
		}
		p.near[x.Index()] = values
	}
	return p.Put(m, x, values[p.Rand.IntN(len(values))])
}

// Propose draws a complete move, and reports whether there is one.
func (p *Proposer) Propose(m *moves.Move) bool {
	const (
		wheelPeriod, effortPeriod = 2048, 16 // in draws
		drawWork                  = 4
		culpritChance             = 0.75 // the others keep variables moving that are in no false constraint
	)
	if p.current != nil {
		p.current.work += float64(p.Work - p.since)
	}
	p.draws++
	if p.draws%wheelPeriod == 0 {
		p.fillWheel()
		p.tuples.Refresh()
	}
	p.current, p.since = &p.kinds[p.wheel[p.Rand.Uint32()&255]], p.Work
	p.current.draws++
	p.Work += drawWork
	x := p.candidate(culpritChance)
	if p.draws%effortPeriod == 0 {
		p.effortOf(x)
	}
	return p.current.propose(m, x)
}

// Reward notes that the last move was an improvement.
func (p *Proposer) Reward() { p.current.gains++ }

// fillWheel shares out the work among the kinds: a little to each, and the rest by their gains for each unit of it.
func (p *Proposer) fillWheel() {
	const (
		priorGains, priorWork = 0.1, 1000 // what a kind is taken to have done before it has been tried
		leastShare            = 0.02
		kept                  = 0.95 // of each record, so that the wheel follows the search as it cools
	)
	var room [16]float64
	shares, yield, total := room[:len(p.kinds)], 0.0, 0.0
	for i := range p.kinds {
		k := &p.kinds[i]
		shares[i] = (k.gains + priorGains) / (k.work + priorWork)
		yield += shares[i]
	}
	for i := range p.kinds {
		k := &p.kinds[i]
		shares[i] = (leastShare + shares[i]/yield) * (k.draws + 1) / (k.work + float64(4+p.effort))
		total += shares[i]
		k.draws, k.work, k.gains = k.draws*kept, k.work*kept, k.gains*kept
	}
	// A kind that deserves less than one place on the wheel gets it by chance.
	edge, from := p.Rand.Float64(), 0
	for i, share := range shares {
		edge += share / total * float64(len(p.wheel))
		for to := min(int(math.Floor(edge)), len(p.wheel)); from < to; from++ {
			p.wheel[from] = uint8(i)
		}
	}
}
