package builder

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/engine/sequence"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/constraint"
	"github.com/lslua/lslua/ls/expr"
)

// ofItem returns a term about an item, or the mistake if there is no such item.
func (l Lists) ofItem(item int, build func(site int32) ls.Term) ls.Term {
	if l.partition == nil {
		return l.m.unset("some lists")
	}
	site, err := l.partition.SiteOf(item)
	if err != nil {
		return ls.Mistake(err)
	}
	return build(site)
}

// Owner returns the number of the list that has an item, which is -1 for none. It is a variable.
func (l Lists) Owner(item int) Expr { return l.m.newExpr(l.ofItem(item, l.partition.Owner)) }

// Owners returns the owner of each item, in rising order of the items.
func (l Lists) Owners() Array {
	return l.array(func(p *sequence.Partition) ([]ls.Term, error) {
		return engine.Args(p.Hub)[:len(p.Sites):len(p.Sites)], nil
	})
}

// Place returns how many items come before an item in its list, and -1 if it is in none.
func (l Lists) Place(item int) Expr { return l.m.newExpr(l.ofItem(item, l.partition.PlaceOf)) }

// Next returns the item after an item, or the depot after the last. Where there is neither, it is the item itself.
func (l Lists) Next(item int) Expr { return l.neighbour(item, 1) }

// Previous is [Lists.Next] in the other direction.
func (l Lists) Previous(item int) Expr { return l.neighbour(item, -1) }

func (l Lists) neighbour(item int, step int32) Expr {
	return l.m.newExpr(l.ofItem(item, func(site int32) ls.Term { return l.partition.Neighbour(site, step, l.ends) }))
}

// Includes holds if some list has the item. Require it of the items of an [Model.OptionalPartition] that are not optional.
func (l Lists) Includes(item int) Constraint {
	return l.m.newConstraint(l.ofItem(item, func(site int32) ls.Term {
		return constraint.Ne(l.partition.Owner(site), expr.Const(l.partition.Block.FirstIndex+sequence.Nowhere))
	}))
}

// Before holds if one list has both items and the first comes earlier, as a pickup must come before its delivery,
// or if no list has either. Its degree is 0 or 1.
func (l Lists) Before(first, second int) Constraint {
	return l.m.newConstraint(l.ofItem(first, func(a int32) ls.Term {
		return l.ofItem(second, func(b int32) ls.Term { return l.partition.Before(a, b) })
	}))
}
