package compiler

import (
	"slices"

	lua "github.com/yuin/gopher-lua"
)

// loopEnd is the label that break goes to. Being a keyword, it cannot be a script's own label.
const loopEnd = "break"

// Nested blocks, functions and operators each count one. A long sum nests to the left, hence the size.
const (
	maxDepth   = 100_000
	blockDepth = maxDepth / 500
)

type block struct {
	outer *block
	// firstLocal is the number of locals outside the block.
	firstLocal int
	labels     map[string]label
	leaps      []leap
}

type label struct{ pc, locals int }

// leap is a goto or break whose label is not known yet. It is two jumps in a row, so that the first can become
// the closing of upvalues if it turns out to leave a captured local.
type leap struct {
	label    string
	pc, line int
	locals   []*local
	// visible counts the locals of the present block and those outside it that were declared before the leap.
	visible int
}

func (f *function) descend(levels int) {
	f.depth += levels
	if f.depth > maxDepth {
		f.fail("the code nests too deeply: the limit is %d blocks or %d operators", maxDepth/blockDepth, maxDepth)
	}
}

func (f *function) enter() {
	f.descend(blockDepth)
	f.block = &block{outer: f.block, firstLocal: len(f.locals)}
}

func (f *function) leave() {
	b := f.block
	if b.outer != nil {
		f.closeUpvalues()
	}
	for _, l := range b.leaps {
		f.resolve(l)
	}
	for _, l := range f.locals[b.firstLocal:] {
		l.info.EndPc = f.pc()
	}
	f.block, f.locals, f.free = b.outer, f.locals[:b.firstLocal], b.firstLocal
	f.depth -= blockDepth
}

func anyCaptured(locals []*local) bool {
	return slices.ContainsFunc(locals, func(l *local) bool { return l.captured })
}

// closeUpvalues gives closures their own copies of the block's locals, if they hold any.
func (f *function) closeUpvalues() {
	if anyCaptured(f.locals[f.block.firstLocal:]) {
		f.emit(lua.OP_CLOSE, f.block.firstLocal, 0, 0)
	}
}

func (f *function) leapTo(name string) {
	pc := f.jump()
	f.jump()
	f.block.leaps = append(f.block.leaps, leap{name, pc, f.line, slices.Clone(f.locals), len(f.locals)})
}

// placeLabel marks this spot, at which the given number of locals are in scope.
func (f *function) placeLabel(name string, locals int) {
	if _, taken := f.block.labels[name]; taken {
		f.fail("label '%s' is already defined", name)
	}
	if f.block.labels == nil {
		f.block.labels = map[string]label{}
	}
	f.block.labels[name] = label{f.pc(), locals}
}

// resolve completes a leap to a label of the block that is ending, or hands it to the block outside.
func (f *function) resolve(l leap) {
	b := f.block
	target, found := b.labels[l.label]
	switch {
	case found && target.locals <= l.visible:
		f.aim(target.pc, l.pc, l.pc+1)
		if anyCaptured(l.locals[target.locals:]) {
			f.proto.Code[l.pc] = encode(lua.OP_CLOSE, target.locals, 0)
		}
		return
	case !found && b.outer != nil:
		l.visible = b.firstLocal
		b.outer.leaps = append(b.outer.leaps, l)
		return
	}
	f.line = l.line
	switch {
	case found:
		f.fail("goto %s jumps into the scope of local '%s'", l.label, f.locals[l.visible].info.Name)
	case l.label == loopEnd:
		f.fail("no loop to break")
	default:
		f.fail("no visible label '%s' for goto", l.label)
	}
}
