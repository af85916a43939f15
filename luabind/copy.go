package luabind

import (
	"cmp"
	"slices"

	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/ls"
)

// copier carries a function, and all that it can reach, into a fresh state. A Lua state serves one goroutine,
// and this gives each walk its own without running the script again.
type copier struct {
	from, to *state
	// Objects of model become those of clone. Other models' cannot be copied.
	model, clone *model
	site         site

	paths     map[string]lua.LValue
	copies    map[lua.LValue]lua.LValue
	upvalues  map[*lua.Upvalue]*lua.Upvalue
	functions map[*function]function
	pending   []func()
}

func newCopier(from, to *state) *copier {
	k := &copier{
		from: from, to: to, site: site{s: to, method: &method{name: "a callback"}}, paths: make(map[string]lua.LValue, len(to.library)),
		copies: map[lua.LValue]lua.LValue{}, upvalues: map[*lua.Upvalue]*lua.Upvalue{}, functions: map[*function]function{},
	}
	for v, path := range to.library {
		k.paths[path] = v
	}
	return k
}

// replicate returns the model and a search as they are for a walk on a clone.
func (m *model) replicate(w *heuristics.Walk, search lua.LValue) (*model, lua.LValue) {
	k := newCopier(m.s, newState(m.s.host, m.s.dir, seedOf(w)))
	k.model, k.clone = m, k.to.attach(w.Model())
	k.clone.failure = m.failure
	return k.clone, k.carry(search)
}

func (k *copier) function(f *function) function {
	copied, known := k.functions[f]
	if !known {
		copied = function{k.carry(f.body), k.to.vm.NewTable()}
		k.functions[f] = copied
	}
	return copied
}

func (k *copier) carry(v lua.LValue) lua.LValue {
	k.from.mu.Lock()
	defer k.from.mu.Unlock()
	k.to.vm.Cells = k.from.vm.Cells
	copied := k.copy(v)
	for len(k.pending) > 0 {
		fill := k.pending[len(k.pending)-1]
		k.pending = k.pending[:len(k.pending)-1]
		fill()
	}
	return copied
}

// copy returns the counterpart of a value. Its contents follow through pending, so that deep data needs no deep stack.
func (k *copier) copy(v lua.LValue) lua.LValue {
	switch v.(type) {
	case *lua.LTable, *lua.LFunction, *lua.LUserData, *lua.LState:
	default:
		return v
	}
	copied := k.copies[v]
	if copied != nil {
		return copied
	}
	if path, inLibrary := k.from.library[v]; inLibrary {
		copied = k.paths[path]
	}
	if table, isTable := v.(*lua.LTable); isTable {
		if copied == nil {
			copied = k.to.vm.CreateTable(table.Len(), 0)
		}
		k.pending = append(k.pending, func() { k.fill(copied.(*lua.LTable), table) })
	} else if copied == nil {
		copied = k.remake(v)
	}
	k.copies[v] = copied
	return copied
}

func (k *copier) copyAll(values []lua.LValue) (copies []lua.LValue) {
	for _, v := range values {
		copies = append(copies, k.copy(v))
	}
	return copies
}

func (k *copier) fill(to, from *lua.LTable) {
	for key, v := from.Next(lua.LNil); key != lua.LNil; key, v = from.Next(key) {
		to.RawSet(k.copy(key), k.copy(v))
	}
	if from.Metatable != nil {
		to.Metatable = k.copy(from.Metatable)
	}
}

func (k *copier) remake(v lua.LValue) lua.LValue {
	switch v := v.(type) {
	case *lua.LFunction:
		if site := k.from.sites[v]; site != nil {
			return k.to.function(site.kind, site.method)
		}
		if v.IsG {
			return k.refusal("an iterator or a wrapped coroutine")
		}
		return k.closure(v)
	case *lua.LUserData:
		if copied := k.userdata(v); copied != nil {
			return copied
		}
	}
	meta := k.to.vm.NewTable()
	meta.RawSetString("__index", k.refusal(show(v)))
	return &lua.LUserData{Metatable: meta}
}

func (k *copier) refusal(what string) *lua.LFunction {
	return k.to.vm.NewFunction(func(l *lua.LState) int {
		l.RaiseError("%s from outside this function cannot be copied to another thread; make it inside, or use one thread", what)
		return 0
	})
}

func (k *copier) closure(f *lua.LFunction) *lua.LFunction {
	copied := &lua.LFunction{Proto: k.to.vm.Adopt(f.Proto), Upvalues: make([]*lua.Upvalue, len(f.Upvalues))}
	k.pending = append(k.pending, func() {
		copied.Env = k.copy(f.Env).(*lua.LTable)
		for i, up := range f.Upvalues {
			if up != nil && k.upvalues[up] == nil {
				k.upvalues[up] = &lua.Upvalue{}
				k.upvalues[up].SetValue(k.copy(up.Value()))
			}
			copied.Upvalues[i] = k.upvalues[up]
		}
	})
	return copied
}

func (k *copier) userdata(data *lua.LUserData) lua.LValue {
	if described, m := description(data); m != nil && m == k.model {
		return k.clone.adopt(described)
	}
	switch v := data.Value.(type) {
	case *ls.Domain:
		return k.to.wrap(domainKind, v)
	case *tabu:
		return k.to.wrap(tabuKind, v.clone())
	case *neighbourhood:
		return k.to.wrap(neighbourhoodKind, &neighbourhood{v.ready, v.join, k.copyAll(v.parts)})
	case *strategy:
		return k.to.wrap(strategyKind, &strategy{v.over, v.around, k.copyAll(v.parts)})
	case *solution:
		if v.m == k.model {
			return k.clone.wrapSolution(v.value.Clone())
		}
	}
	return nil
}

// indexLibrary notes the path of each table and function of a fresh state, by which copies find their own.
func (s *state) indexLibrary() {
	s.library = map[lua.LValue]string{}
	var queue []*lua.LTable
	visit := func(v lua.LValue, path string) {
		if _, known := s.library[v]; !known {
			s.library[v] = path
			if table, isTable := v.(*lua.LTable); isTable {
				queue = append(queue, table)
			}
		}
	}
	visit(s.vm.G.Global, "_G")
	for ; len(queue) > 0; queue = queue[1:] {
		table := queue[0]
		for _, key := range sortedKeys(table) {
			if v := table.RawGet(key); v.Type() >= lua.LTFunction {
				visit(v, s.library[table]+"."+key.String())
			}
		}
		if meta, has := table.Metatable.(*lua.LTable); has {
			visit(meta, s.library[table]+"/metatable")
		}
	}
}

func sortedKeys(table *lua.LTable) []lua.LValue {
	var keys []lua.LValue
	table.ForEach(func(key, _ lua.LValue) { keys = append(keys, key) })
	slices.SortFunc(keys, func(a, b lua.LValue) int { return cmp.Compare(a.String(), b.String()) })
	return keys
}
