package engine

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// MaxVariables is the most variables that one model may declare.
const MaxVariables = 1 << 26

// Declaration names a variable, or an array of them.
type Declaration struct {
	Name string
	// Shape gives the length in each dimension, and is empty for a single variable.
	Shape []int
	// Domains holds one domain for all, or one for each variable, row by row.
	Domains []Domain
	// Parameter marks values that a search sets but does not move, such as dynamic weights.
	Parameter bool
	// FirstIndex is where indexes start in the names of the variables: 0 in Go, 1 in Lua.
	FirstIndex int
}

// Block is a declaration that has its place among a model's variables. It is also their Op.
type Block struct {
	Declaration
	First, Len int
	Lists      *ListLayout // nil unless the variables stand for lists
	space      *Space      // nil for the parameters of a single state
	state      *State
	leaves     []term
	layout
}

// Space holds the variables of a model. Its zero value is empty and ready for use.
type Space struct {
	blocks  []*Block
	byName  map[string]*Block
	domains []*Domain
	sealed  bool
	base    *Space // the one that it extends, if any
}

// Declare adds variables, and returns their terms row by row.
func (s *Space) Declare(d Declaration) ([]Term, error) {
	switch {
	case s.sealed:
		return nil, fmt.Errorf("cannot declare %q: the model is closed; declare every variable before Close", d.Name)
	case d.Name == "":
		return nil, errors.New("a variable needs a name; give it one, under which solutions list it")
	case s.byName[d.Name] != nil:
		return nil, fmt.Errorf("the name %q is taken; give each variable or array a name of its own", d.Name)
	}
	b, err := newBlock(d, len(s.domains))
	if err != nil {
		return nil, err
	}
	b.space = s
	for i := range b.leaves {
		b.leaves[i].home = s
	}
	if s.byName == nil {
		s.byName = map[string]*Block{}
	}
	s.blocks, s.byName[d.Name] = append(s.blocks, b), b
	s.domains = slices.Grow(s.domains, b.Len)
	terms := make([]Term, b.Len)
	for i := range terms {
		terms[i] = b.Leaf(i)
		s.domains = append(s.domains, b.Domain(i))
	}
	return terms, nil
}

func newBlock(d Declaration, first int) (*Block, error) {
	b := &Block{Declaration: d, First: first, Len: 1}
	b.Shape, b.Domains = slices.Clone(d.Shape), slices.Clone(d.Domains)
	b.axes = PlainAxes(d.Shape)
	for _, n := range d.Shape {
		if n < 0 {
			return nil, fmt.Errorf("%s has length %d; give a length of 0 or more", d.Name, n)
		}
		b.Len = min(b.Len*min(n, math.MaxInt32), math.MaxInt32)
	}
	if first+b.Len > MaxVariables {
		return nil, fmt.Errorf("%s takes the model past the limit of %d variables; make it smaller", d.Name, MaxVariables)
	}
	if len(d.Domains) != 1 && len(d.Domains) != b.Len {
		return nil, fmt.Errorf("%s has %d variables but %d domains; give one domain, or one for each", d.Name, b.Len, len(d.Domains))
	}
	b.leaves = make([]term, b.Len)
	for i := range b.leaves {
		domain := b.Domain(i)
		bounds := Bounds{domain.lo, domain.hi}
		if *domain == (Domain{}) {
			return nil, fmt.Errorf("%s has a domain that was never set; make it with Range or Values", b.NameOf(i))
		}
		if bounds.Lo > bounds.Hi {
			return nil, fmt.Errorf("%s has an empty domain; give it at least one value, and a range its lower end first", b.NameOf(i))
		}
		if !bounds.Fits() {
			return nil, overflow(b.NameOf(i)).Err()
		}
		b.leaves[i] = term{op: leafOp{b}, bounds: bounds, leaf: int32(first + i)}
	}
	return b, nil
}

// Leaf returns the term of the block's i-th variable.
func (b *Block) Leaf(i int) Term { return Term{t: &b.leaves[i]} }

// Domain returns the domain of the block's i-th variable.
func (b *Block) Domain(i int) *Domain { return &b.Domains[min(i, len(b.Domains)-1)] }

// NameOf returns a name such as boat[3][0] or shift[Ann][Mon] for the i-th variable of the block.
func (b *Block) NameOf(i int) string {
	if b.Lists != nil {
		return b.cellName(i)
	}
	indexes := make([]string, len(b.axes))
	for k, axis := range slices.Backward(b.axes) {
		indexes[k] = b.Subscript(axis, i%axis.Len)
		i /= axis.Len
	}
	return b.Name + strings.Join(indexes, "")
}

type leafOp struct{ block *Block }

func (op leafOp) Name() string          { return op.block.Name }
func (leafOp) New(*State, []Input) Node { return nil }

// Leaf is a variable or a parameter, plus a constant.
type Leaf struct {
	Input
	Domain    *Domain // without the offset
	Parameter bool
}

// LeafOf returns t as a view of a variable or parameter, if it is one.
func LeafOf(t Term) (Leaf, bool) {
	op, ok := OpOf(t).(leafOp)
	if !ok {
		return Leaf{}, false
	}
	b := op.block
	return Leaf{Input{t.t.leaf, t.offset}, b.Domain(int(t.t.leaf) - b.First), b.Parameter}, true
}

// VariableOf is LeafOf for decision variables alone.
func VariableOf(t Term) (Leaf, bool) {
	leaf, ok := LeafOf(t)
	return leaf, ok && !leaf.Parameter
}

// Blocks returns the declarations of s in order.
func Blocks(s *Space) []*Block { return s.blocks }

// BlockNamed returns the declaration of that name, or nil.
func BlockNamed(s *Space, name string) *Block { return s.byName[name] }

// SpaceOf returns the space in which the variable t was declared.
func SpaceOf(t Term) *Space { return t.t.op.(leafOp).block.space }

// NameOf returns the name of the variable t, or of the operation at the top of any other term.
func NameOf(t Term) string {
	switch op := OpOf(t).(type) {
	case nil:
		return strconv.Itoa(t.offset)
	case leafOp:
		return op.block.NameOf(int(t.t.leaf) - op.block.First)
	default:
		return op.Name()
	}
}

// Within reports whether every value that t can take lies in d.
func Within(t Term, d Domain) bool {
	b := BoundsOf(t)
	lo, hi := d.Index(b.Lo), d.Index(b.Hi)
	if lo < 0 || hi < 0 {
		return false
	}
	if hi-lo == b.Hi-b.Lo {
		return true
	}
	leaf, ok := LeafOf(t)
	if !ok || leaf.Domain.set == nil {
		return false
	}
	return !slices.ContainsFunc(leaf.Domain.set.values, func(v int) bool { return !d.Contains(v + leaf.Offset) })
}
