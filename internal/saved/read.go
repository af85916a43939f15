package saved

import (
	"errors"
	"fmt"

	"github.com/lslua/lslua/internal/printable"
	"github.com/lslua/lslua/internal/suggest"
	"github.com/lslua/lslua/internal/textfile"
	"github.com/lslua/lslua/internal/valuetree"
	"github.com/lslua/lslua/ls"
)

// File is a solution as it was read, before it is matched with a model.
type File struct {
	Path string
	// Model and Fingerprint are empty unless the file was saved by this package.
	Model, Fingerprint string
	Solution           *ls.Solution
}

// Read reads a saved file, a line of --json output, or a bare object of values by name.
func Read(path string) (*File, error) {
	text, err := textfile.Read(path)
	if err != nil {
		return nil, err
	}
	return Parse(path, text)
}

// Parse is Read for text in memory.
func Parse(path, text string) (*File, error) {
	file := &File{Path: path, Solution: &ls.Solution{}}
	err := file.Solution.UnmarshalJSON([]byte(text + "\n")) // a bare null would pass for no change
	if fault, placed := errors.AsType[*valuetree.Error](err); placed {
		return nil, textfile.Errorf(path, fault.Line, "%s", fault.Message)
	}
	file.Model, file.Fingerprint = valuetree.Origin(text)
	return file, err
}

// Exact returns the file's values as a solution of the model, or says how the two differ.
// A file that this package did not save may leave variables out.
func (f *File) Exact(model *ls.Model) (*ls.Solution, error) {
	solution, fit := model.Adapt(f.Solution)
	switch format := f.Solution.Named("format"); {
	case len(format) == 1 && format[0] > valuetree.KeyedFormat && model.Named("format") == nil:
		return nil, textfile.Errorf(f.Path, 0, "%s", valuetree.LaterFormat(format[0]))
	case len(fit.Dropped) > 0:
		return nil, f.foreign(fit.Dropped[0] + f.hint(model))
	case len(fit.Resized) > 0 && fit.Missing > 0: // a whole plan may leave out its empty lists
		return nil, f.foreign(textfile.Quote(fit.Resized[0]) + " is shorter there than here")
	case fit.Missing > 0 && (f.Fingerprint != "" || len(f.Solution.Names()) == 0):
		for _, x := range model.Variables() {
			if _, known := solution.Value(x); !known {
				return nil, f.foreign("it has no value for " + x.Name())
			}
		}
	}
	return solution, nil
}

// Adapted returns those of the file's values that fit the model, and a warning if something has changed.
// It is an error if the file has nothing of use.
func (f *File) Adapted(model *ls.Model) (solution *ls.Solution, warning string, err error) {
	solution, fit := model.Adapt(f.Solution)
	switch {
	case fit.Kept == 0:
		solution, err = f.Exact(model)
	case len(fit.Dropped)+len(fit.Resized) > 0 || fit.Missing > 0 && f.Fingerprint != "":
		warning = fmt.Sprintf("%s does not quite fit, and the search starts from the part that does%s\n%v", f.Path, f.hint(model), fit)
	}
	return solution, warning, err
}

// hint suggests a variable for the first name that the model lacks.
func (f *File) hint(model *ls.Model) string {
	for _, name := range f.Solution.Names() {
		if model.Named(name) == nil {
			return suggest.Hint(name, model.NewSolution().Names())
		}
	}
	return ""
}

func (f *File) foreign(difference string) error {
	verb := "does not fit, and may be"
	if f.Fingerprint != "" {
		verb = "is"
	}
	return textfile.Errorf(f.Path, 0, "%s from another model%s: %s", verb, f.origin(), printable.Name(difference))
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
