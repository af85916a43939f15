package sequence

import (
	"github.com/lslua/lslua/internal/engine"
)

// Formula is what an object computes from the lists of a partition.
type Formula interface {
	name() string
	// plain computes it by walking the lists.
	plain(o *Order) int
	// bind returns a function that computes it from the pieces that a hub shows.
	bind(h *Hub) func() int
	// reads returns the one list that it depends on, or else the items on whose lists it depends.
	reads() (list int32, sites []int32)
}

// blamer is the formula of a constraint that knows which items are at fault.
type blamer interface {
	blame(o *Order, put func(site int32, amount int))
}

// detailer is the formula of a constraint that can say what is wrong.
type detailer interface {
	details(p *Partition, o *Order) []string
}

// OfList is part of each formula over one list.
type OfList struct{ List int32 }

func (f OfList) reads() (int32, []int32) { return f.List, nil }

// reader is the Op of every object over lists. Each argument is the hub, watched for one signal.
type reader struct {
	Formula
	partition *Partition
	signals   []int
	kind      engine.Kind
	bounds    engine.Bounds
}

// FormulaOf returns the formula at the top of t and its partition, or nil. It ignores t's offset.
func FormulaOf(t engine.Term) (Formula, *Partition) {
	switch r := engine.OpOf(t).(type) {
	case *reader:
		return r.Formula, r.partition
	case customReader:
		return r.Formula, r.partition
	}
	return nil, nil
}

func (p *Partition) term(kind engine.Kind, f Formula, bounds engine.Bounds) engine.Term {
	r := &reader{Formula: f, partition: p, kind: kind, bounds: bounds}
	list, sites := f.reads()
	if list != Nowhere {
		r.signals = append(r.signals, p.listSignal(list))
	}
	for _, site := range sites {
		r.signals = append(r.signals, p.itemSignal(site))
	}
	args := make([]engine.Term, len(r.signals))
	for i := range args {
		args[i] = p.Hub
	}
	if _, custom := f.(Custom); custom {
		return engine.New(kind, customReader{r}, args, bounds)
	}
	return engine.New(kind, r, args, bounds)
}

// each returns an object for each list.
func (p *Partition) each(kind engine.Kind, bounds engine.Bounds, f func(OfList) Formula) []engine.Term {
	terms := make([]engine.Term, p.Count)
	for list := range terms {
		terms[list] = p.term(kind, f(OfList{int32(list)}), bounds)
	}
	return terms
}

func (r *reader) Name() string { return r.name() }

func (r *reader) New(s *engine.State, in []engine.Input) engine.Node {
	h := hubAt(s, in[0])
	_, sites := r.reads()
	for _, site := range sites {
		h.read[site] = true
	}
	n := &readerNode{r, h, r.bind(h)}
	if b, blames := r.Formula.(blamer); blames && r.kind == engine.Constraint {
		return &blamingNode{readerNode: n, blamer: b}
	}
	return n
}

// Concerned implements [engine.Narrow]. It names each item by its owner.
func (r *reader) Concerned(source engine.Node) (owners []engine.Term) {
	h := source.(*Hub)
	if b, blames := r.Formula.(blamer); blames && r.kind == engine.Constraint {
		b.blame(&h.Order, func(site int32, _ int) { owners = append(owners, h.Owner(site)) })
	}
	if len(owners) > 0 {
		return owners
	}
	list, sites := r.reads()
	if list != Nowhere {
		sites = h.Lists[list]
	}
	for _, site := range sites {
		owners = append(owners, h.Owner(site))
	}
	return owners
}

// Decompose gives repair the same object over the partition's variables, which needs no hub.
func (r *reader) Decompose([]engine.Term) engine.Term {
	return engine.New(r.kind, overCells{r}, engine.Args(r.partition.Hub), r.bounds)
}

type readerNode struct {
	*reader
	hub   *Hub
	value func() int
}

func (n *readerNode) Value(*engine.State) int      { return n.value() }
func (n *readerNode) Watched(slot int) (int, bool) { return n.signals[slot], true }
func (n *readerNode) Recompute(*engine.State) int  { return n.plain(&n.hub.Order) }

type blamingNode struct {
	*readerNode
	blamer blamer
	table  *engine.BlameTable
	put    func(site int32, amount int) // kept, so that blame allocates nothing
}

func (n *blamingNode) Blame(_ *engine.State, table *engine.BlameTable) {
	if n.put == nil {
		n.put = func(site int32, amount int) {
			n.table.Variable(n.hub.OwnerID(site), amount)
			n.table.Variable(n.hub.RankID(site), amount)
		}
	}
	n.table = table
	n.blamer.blame(&n.hub.Order, n.put)
}

type overCells struct{ of *reader }

func (op overCells) Name() string { return op.of.name() }

func (op overCells) New(_ *engine.State, in []engine.Input) engine.Node {
	return &overCellsNode{op.of, in}
}

type overCellsNode struct {
	of *reader
	in []engine.Input
}

func (n *overCellsNode) Value(s *engine.State) int {
	order := n.of.partition.Decode(func(i int) int { return s.At(n.in[i]) })
	return n.of.plain(&order)
}

// Details returns phrases that say what is wrong with a constraint over lists, or nil for any other.
func Details(s *engine.State, c engine.Term) []string {
	f, p := FormulaOf(c)
	d, ok := f.(detailer)
	if !ok {
		return nil
	}
	h, err := p.Bind(s)
	if err != nil {
		return nil
	}
	return d.details(p, &h.Order)
}
