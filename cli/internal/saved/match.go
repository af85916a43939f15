package saved

import (
	"fmt"
	"slices"

	"github.com/lslua/lslua/internal/suggest"
	"github.com/lslua/lslua/internal/textfile"
	"github.com/lslua/lslua/ls"
)

// Solution returns the file's values as a solution of the model, or says how the two differ.
// A file that this package did not save may leave variables out.
func (f *File) Solution(model *ls.Model) (*ls.Solution, error) {
	var names []string
	shapes := map[string][]int{}
	for _, d := range model.Declarations() {
		if !d.Parameter {
			names, shapes[d.Name] = append(names, d.Name), d.Shape
		}
	}
	solution := model.NewSolution()
	for _, a := range f.Arrays {
		shape, declared := shapes[a.Name]
		vars := model.Named(a.Name)
		switch {
		case !declared && a.Name == "format" && len(a.Values) == 1 && a.Values[0] > Format:
			return nil, laterFormat(f.Path, a.Values[0])
		case !declared:
			return nil, f.foreign(a.Line, "this one has no variable %s%s", textfile.Quote(a.Name), suggest.Hint(a.Name, names))
		case !slices.Equal(a.Shape, shape) && len(a.Values)+len(vars) > 0:
			return nil, f.foreign(a.Line, "%s is %s there, but %s here", textfile.Quote(a.Name), size(a.Shape), size(shape))
		}
		for i, v := range a.Values {
			if v != Null && solution.Set(vars[i], v) != nil {
				return nil, f.foreign(a.Line, "%s is %d there, but its domain here is %v", vars[i].Name(), v, vars[i].Domain())
			}
		}
		delete(shapes, a.Name)
	}
	for _, name := range names {
		if _, missing := shapes[name]; missing && (f.Fingerprint != "" || len(f.Arrays) == 0) {
			return nil, f.foreign(0, "it has no values for %s", textfile.Quote(name))
		}
	}
	return solution, nil
}

func (f *File) foreign(line int, format string, args ...any) error {
	verb := "does not fit, and may be"
	if f.Fingerprint != "" {
		verb = "is"
	}
	return textfile.Errorf(f.Path, line, "%s from another model%s: %s", verb, f.origin(), fmt.Sprintf(format, args...))
}

func (f *File) origin() string {
	if f.Model == "" {
		return ""
	}
	return " (" + textfile.Quote(f.Model) + ")"
}

// Changed returns a message if the file was saved from a model with another fingerprint, and else "".
func (f *File) Changed(fingerprint func() string) string {
	if f.Fingerprint == "" || f.Fingerprint == fingerprint() {
		return ""
	}
	return fmt.Sprintf("%s is from another model%s: the variables fit, but the constraints or data differ", f.Path, f.origin())
}
