package main

import (
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"
)

// merger copies the declarations of a module's packages into one package.
type merger struct {
	module string
	merged *types.Package
	copies typeutil.Map // of the module's named types
}

func newMerger(module string) *merger {
	return &merger{module: module, merged: types.NewPackage(module, "api")}
}

// add leaves out generic declarations. Release 1 has none, and a name that became one counts as removed.
func (m *merger) add(p *types.Package) {
	for _, name := range p.Scope().Names() {
		object := p.Scope().Lookup(name)
		if generic, ok := object.Type().(interface{ TypeParams() *types.TypeParamList }); ok && generic.TypeParams().Len() > 0 {
			if instance, named := generic.(*types.Named); !named || instance.TypeArgs().Len() == 0 {
				continue
			}
		}
		if object.Exported() {
			m.merged.Scope().Insert(m.object(object))
		}
	}
}

// name starts with a capital, which makes it exported, exactly if a program can name the object.
func (m *merger) name(o types.Object) string {
	name := strings.TrimPrefix(o.Pkg().Path(), m.module+"/") + "." + o.Name()
	if o.Exported() && isPublic(o.Pkg().Path()) {
		return "API " + name
	}
	return name
}

func (m *merger) object(o types.Object) types.Object {
	t := m.copy(o.Type())
	switch o := o.(type) {
	case *types.Const:
		return types.NewConst(0, m.merged, m.name(o), t, o.Val())
	case *types.Func:
		return types.NewFunc(0, m.merged, m.name(o), t.(*types.Signature))
	case *types.TypeName:
		if o.IsAlias() {
			return types.NewTypeName(0, m.merged, m.name(o), t)
		}
		return t.(*types.Named).Obj()
	}
	return types.NewVar(0, m.merged, m.name(o), t)
}

func (m *merger) copy(t types.Type) types.Type {
	switch t := types.Unalias(t).(type) {
	case *types.Named:
		return m.named(t)
	case *types.Pointer:
		return types.NewPointer(m.copy(t.Elem()))
	case *types.Slice:
		return types.NewSlice(m.copy(t.Elem()))
	case *types.Array:
		return types.NewArray(m.copy(t.Elem()), t.Len())
	case *types.Chan:
		return types.NewChan(t.Dir(), m.copy(t.Elem()))
	case *types.Map:
		return types.NewMap(m.copy(t.Key()), m.copy(t.Elem()))
	case *types.Signature:
		return m.signature(nil, t)
	case *types.Struct:
		fields, tags := make([]*types.Var, t.NumFields()), make([]string, t.NumFields())
		for i, f := range slices.Collect(t.Fields()) {
			fields[i], tags[i] = types.NewField(0, m.merged, f.Name(), m.copy(f.Type()), f.Embedded()), t.Tag(i)
		}
		return types.NewStruct(fields, tags)
	case *types.Interface:
		var methods []*types.Func
		for f := range t.Methods() {
			methods = append(methods, types.NewFunc(0, m.merged, f.Name(), m.signature(nil, f.Signature())))
		}
		return types.NewInterfaceType(methods, nil).Complete()
	default:
		return t
	}
}

// named makes each instance of one of the module's generic types a type of its own.
func (m *merger) named(t *types.Named) types.Type {
	if p := t.Obj().Pkg(); p == nil || !strings.HasPrefix(p.Path()+"/", m.module+"/") {
		return m.foreign(t)
	}
	if known, ok := m.copies.At(t).(*types.Named); ok {
		return known
	}
	c := types.NewNamed(types.NewTypeName(0, m.merged, m.name(t.Obj()), nil), nil, nil)
	m.copies.Set(t, c)
	c.SetUnderlying(m.copy(t.Underlying()))
	for f := range t.Methods() {
		receiver := types.Type(c)
		if _, isPointer := f.Signature().Recv().Type().(*types.Pointer); isPointer {
			receiver = types.NewPointer(c)
		}
		c.AddMethod(types.NewFunc(0, m.merged, f.Name(), m.signature(types.NewParam(0, m.merged, "", receiver), f.Signature())))
	}
	return c
}

// foreign copies only the type arguments, as in iter.Seq[*ls.Var].
func (m *merger) foreign(t *types.Named) types.Type {
	var arguments []types.Type
	for argument := range t.TypeArgs().Types() {
		arguments = append(arguments, m.copy(argument))
	}
	if arguments == nil {
		return t
	}
	instance, _ := types.Instantiate(nil, t.Origin(), arguments, false) // it fails only when asked to validate
	return instance
}

func (m *merger) signature(receiver *types.Var, s *types.Signature) *types.Signature {
	return types.NewSignatureType(receiver, nil, nil, m.tuple(s.Params()), m.tuple(s.Results()), s.Variadic())
}

func (m *merger) tuple(t *types.Tuple) *types.Tuple {
	var list []*types.Var
	for v := range t.Variables() {
		list = append(list, types.NewParam(0, m.merged, "", m.copy(v.Type())))
	}
	return types.NewTuple(list...)
}
