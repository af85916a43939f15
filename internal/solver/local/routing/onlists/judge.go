package onlists

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/engine/sequence"
	"github.com/lslua/lslua/internal/solver/local/routing"
	"github.com/lslua/lslua/ls"
)

// judge has the rest of a model in a state of its own, where items may be out and nothing else is compiled.
type judge struct {
	*Reading
	own    *engine.State
	lists  *sequence.Hub
	random *rand.Rand
	roots  []*engine.Root // the constraints, and then the goals' parts
	focus  uint64
	tracer *engine.Tracer

	others   []int32 // the variables beside the lists' that can move, in rising order
	ids      []int32 // those that have changed since Settle
	old      []int
	oneID    [1]int32
	oneValue [1]int
}

var _ interface {
	routing.Prober
	routing.Varier
} = (*judge)(nil)

func newJudge(r *Reading, state *engine.State, random *rand.Rand) (*judge, error) {
	j := &judge{Reading: r, own: state.Clone(false), random: random}
	for _, site := range r.Sites { // the search heeds a pinned owner, but must be able to take its item out
		j.own.Pin(r.partition.OwnerID(site), false)
	}
	terms, coefs := make([]ls.Term, len(r.hard)), make([]int, len(r.hard))
	for i, part := range r.hard {
		terms[i], coefs[i] = part.Term, part.Coef
	}
	var err error
	j.roots, err = j.own.Roots(append([]ls.Term{engine.Sum(engine.Constraint, terms, coefs, nil)}, r.soft...)...)
	if err != nil {
		return nil, err
	}
	j.lists, err = r.partition.Bind(j.own)
	b := r.partition.Block
	for _, root := range j.roots {
		j.focus |= root.Focus()
		for _, id := range root.Variables() {
			if inLists := b.First <= int(id) && int(id) < b.First+b.Len; !inLists && j.own.Movable(id) && !j.inPinnedLists(id) {
				j.others = append(j.others, id)
			}
		}
	}
	slices.Sort(j.others)
	j.others, j.tracer = slices.Compact(j.others), engine.NewTracer(j.own, random)
	return j, err
}

// inPinnedLists reports whether changing a variable could put an item ahead of a pinned start.
func (j *judge) inPinnedLists(id int32) bool {
	return j.own.HasStarts() && j.own.BlockOf(id).Lists != nil
}

func write(h *sequence.Hub, changed []int32, route func(vehicle int32) []int32) {
	for _, k := range changed {
		h.Vacate(k)
	}
	for _, k := range changed {
		h.Fill(k, route(k))
	}
	h.Flush()
}

func (j *judge) Write(changed []int32, route func(vehicle int32) []int32) {
	write(j.lists, changed, route)
}
func (j *judge) Costs() bool  { return len(j.soft) > 0 }
func (j *judge) Varies() bool { return len(j.others) > 0 }

func (j *judge) Score() routing.Score {
	score := routing.Score{Violations: j.roots[0].Value()}
	for i, weight := range j.weights {
		score.Cost += float64(weight * float64(j.roots[1+i].Value()))
	}
	return score
}

func (j *judge) After(in routing.Insertion) routing.Score {
	k, splice := in.Vehicle, j.lists.Splice()
	splice.Edit(k)
	splice.Take(k, 0, in.Place)
	splice.Add(sequence.Loose(in.Site))
	rest := in.Place
	if in.Partner != routing.None {
		splice.Take(k, in.Place, in.PartnerPlace)
		splice.Add(sequence.Loose(in.Partner))
		rest = in.PartnerPlace
	}
	splice.Take(k, rest, int32(len(j.lists.Lists[k])))
	splice.Probe(j.focus)
	score := j.Score()
	j.own.Drop()
	return score
}

func (j *judge) set(id int32, v int) {
	if !slices.Contains(j.ids, id) {
		j.ids, j.old = append(j.ids, id), append(j.old, j.own.Value(id))
	}
	j.oneID[0], j.oneValue[0] = id, v
	j.own.Commit(j.oneID[:], j.oneValue[:])
}

func (j *judge) Settle(keep bool) {
	if !keep && len(j.ids) > 0 {
		j.own.Commit(j.ids, j.old)
	}
	j.ids, j.old = j.ids[:0], j.old[:0]
}

// pick returns another variable, if it can one that has a part in a violation.
func (j *judge) pick() int32 {
	const tries = 4
	for try := 0; try < tries && j.roots[0].Value() > 0; try++ {
		id := j.tracer.Culprit(j.roots[0], -1)
		if _, isOther := slices.BinarySearch(j.others, id); isOther {
			return id
		}
	}
	return j.others[j.random.IntN(len(j.others))]
}

// Vary swaps two values, or changes one by a step of any size.
func (j *judge) Vary() {
	x, y := j.pick(), j.others[j.random.IntN(len(j.others))]
	d, vx, vy := j.own.Domain(x), j.own.Value(x), j.own.Value(y)
	if j.random.IntN(3) == 0 && vx != vy && d.Contains(vy) && j.own.Domain(y).Contains(vx) {
		j.set(x, vy)
		j.set(y, vx)
		return
	}
	step := 1 + j.random.IntN(max(1, (d.Size()-1)>>j.random.IntN(bits.Len(uint(d.Size())))))
	if j.random.IntN(2) == 0 {
		step = d.Size() - step
	}
	j.set(x, d.At((d.Index(vx)+step)%d.Size()))
}

// Mend follows a change of the routes with a few variables, such as one that stands for a route's load.
func (j *judge) Mend() {
	const mostMended = 8
	for mended := 0; mended == 0 || mended < mostMended && j.roots[0].Value() > 0; mended++ {
		j.descend(j.pick())
	}
}

// descend moves a variable downhill, by steps that double while they help and then halve.
func (j *judge) descend(id int32) {
	d := j.own.Domain(id)
	// A violation outweighs any cost here, or a variable that a goal reads would drift from what it stands for.
	at := func(index int) routing.Score {
		j.own.Probe(j.focus)
		j.own.Put(id, d.At(index))
		j.own.Settle()
		score := j.Score()
		j.own.Drop()
		return score
	}
	start := d.Index(j.own.Value(id))
	index, least := start, j.Score()
	for step := 1; step > 0; {
		moved := false
		for _, next := range [2]int{min(index+step, d.Size()-1), max(index-step, 0)} {
			if score := at(next); !moved && (score.Violations < least.Violations || score.Violations == least.Violations && score.Cost < least.Cost) {
				index, least, moved = next, score, true
			}
		}
		if moved {
			step = min(2*step, d.Size())
		} else {
			step /= 2
		}
	}
	if index != start {
		j.set(id, d.At(index))
	}
}
