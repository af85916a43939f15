package kmedian

import (
	"container/heap"
	"math"
	"slices"
)

const unreached = math.MaxInt

type arc struct{ to, length int }

// graph lists the arcs from each vertex.
type graph [][]arc

// distancesFrom is Dijkstra's algorithm.
func (g graph) distancesFrom(source int) []int {
	distance := slices.Repeat([]int{unreached}, len(g))
	distance[source] = 0
	for paths := (frontier{{source, 0}}); len(paths) > 0; {
		path := heap.Pop(&paths).(arc)
		if path.length > distance[path.to] {
			continue
		}
		for _, a := range g[path.to] {
			if length := path.length + a.length; length < distance[a.to] {
				distance[a.to] = length
				heap.Push(&paths, arc{a.to, length})
			}
		}
	}
	return distance
}

// frontier is a heap of paths, the shortest first.
type frontier []arc

func (f frontier) Len() int           { return len(f) }
func (f frontier) Less(i, j int) bool { return f[i].length < f[j].length }
func (f frontier) Swap(i, j int)      { f[i], f[j] = f[j], f[i] }
func (f *frontier) Push(path any)     { *f = append(*f, path.(arc)) }

func (f *frontier) Pop() any {
	last := (*f)[len(*f)-1]
	*f = (*f)[:len(*f)-1]
	return last
}
