package main

import (
	"go/types"
	"slices"
	"strings"
)

// description holds one line for each promise of a package.
type description struct {
	pkg   *types.Package
	lines []string
}

func describe(pkg *types.Package) []string {
	d := description{pkg: pkg}
	for _, name := range pkg.Scope().Names() {
		if object := pkg.Scope().Lookup(name); object.Exported() {
			d.object(object)
		}
	}
	return d.lines
}

func (d *description) add(words ...string) {
	d.lines = append(d.lines, d.pkg.Path()+": "+strings.Join(words, " "))
}

func (d *description) object(object types.Object) {
	switch object := object.(type) {
	case *types.Const:
		d.add("const", object.Name(), d.spell(object.Type()), "=", object.Val().ExactString())
	case *types.Var:
		d.add("var", object.Name(), d.spell(object.Type()))
	case *types.Func:
		d.add("func", object.Name()+d.signature(object))
	case *types.TypeName:
		if object.IsAlias() {
			d.add("type", object.Name(), "=", d.spell(types.Unalias(object.Type())))
			return
		}
		d.named(object.Name(), object.Type())
	}
}

func (d *description) named(name string, t types.Type) {
	switch under := t.Underlying().(type) {
	case *types.Struct:
		d.add("type", name, "struct")
		d.fields(name, under, nil)
	case *types.Interface:
		// On one line, because adding a method breaks every implementation.
		var methods []string
		for method := range under.Methods() {
			if method.Exported() {
				methods = append(methods, method.Name()+d.signature(method))
			}
		}
		d.add("type", name, "interface {", strings.Join(methods, "; "), "}")
		return
	default:
		d.add("type", name, d.spell(under))
	}
	onValue := types.NewMethodSet(t)
	for selection := range types.NewMethodSet(types.NewPointer(t)).Methods() {
		method, receiver := selection.Obj(), name
		if onValue.Lookup(method.Pkg(), method.Name()) == nil {
			receiver = "*" + name
		}
		if method.Exported() {
			d.add("method", "("+receiver+")", method.Name()+d.signature(method))
		}
	}
}

// fields lists the exported fields, and those that embedding promotes.
func (d *description) fields(name string, s *types.Struct, outer []*types.Struct) {
	for field := range s.Fields() {
		if field.Exported() {
			d.add("field", name+"."+field.Name(), d.spell(field.Type()))
		}
		inner := field.Type()
		if pointer, ok := inner.(*types.Pointer); ok {
			inner = pointer.Elem()
		}
		if embedded, ok := inner.Underlying().(*types.Struct); ok && field.Embedded() && !slices.Contains(outer, embedded) {
			d.fields(name, embedded, append(outer, s))
		}
	}
}

func (d *description) signature(function types.Object) string {
	return strings.TrimPrefix(d.spell(function.Type()), "func")
}

// spell leaves out the names of parameters, which callers do not depend on.
func (d *description) spell(t types.Type) string {
	if s, ok := t.(*types.Signature); ok && s.TypeParams() == nil {
		t = types.NewSignatureType(nil, nil, nil, unnamed(s.Params()), unnamed(s.Results()), s.Variadic())
	}
	return types.TypeString(t, types.RelativeTo(d.pkg))
}

func unnamed(tuple *types.Tuple) *types.Tuple {
	var vars []*types.Var
	for v := range tuple.Variables() {
		vars = append(vars, types.NewParam(v.Pos(), v.Pkg(), "", v.Type()))
	}
	return types.NewTuple(vars...)
}
