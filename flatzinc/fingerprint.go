package flatzinc

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"

	"github.com/lslua/lslua/flatzinc/internal/parse"
	"github.com/lslua/lslua/internal/solver/problem"
)

// fingerprint sums up the file, but for its name, layout and annotations, and how presolve has numbered its variables.
func (m *Model) fingerprint() string {
	hash := sha256.New()
	for _, v := range m.source.Variables {
		fmt.Fprintln(hash, v.Domain)
	}
	ints, vars := digests[int]{}, digests[parse.Var]{}
	for _, c := range m.source.Constraints {
		fmt.Fprintln(hash, c.Name, c.Control, c.Half)
		for _, arg := range c.Args {
			fmt.Fprintln(hash, ints.of(arg.Ints), vars.of(arg.Vars), arg.Set)
		}
	}
	fmt.Fprintln(hash, m.source.Goal, m.source.Objective, len(m.problem.Domains), digests[problem.Var]{}.of(m.problem.Of))
	return fmt.Sprintf("fzn-%.8x", hash.Sum(nil))
}

// digests remembers the digest of each long list, since many constraints may share one array.
type digests[T ~int | ~int32] map[listKey[T]]uint64

type listKey[T any] struct {
	first  *T
	length int
}

func (d digests[T]) of(list []T) uint64 {
	const long = 64
	if len(list) == 0 {
		return 0
	}
	key := listKey[T]{&list[0], len(list)}
	if digest, known := d[key]; known {
		return digest
	}
	var text []byte
	for _, v := range list {
		text = binary.AppendVarint(text, int64(v))
	}
	sum := sha256.Sum256(text)
	digest := binary.BigEndian.Uint64(sum[:])
	if len(list) >= long {
		d[key] = digest
	}
	return digest
}
