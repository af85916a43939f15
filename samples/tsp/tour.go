package tsp

import (
	"fmt"

	"github.com/lslua/lslua/ls"
)

// tour lists the cities, counted from 1, in the order of their visits. If the successors are no circuit,
// it goes on at the first city left out, so that it still lists each once.
func tour(solution *ls.Solution) []int {
	next := solution.Named("next")
	cities, visited := make([]int, 0, len(next)), make([]bool, len(next))
	for start := range next {
		for city := start; !visited[city]; city = next[city] {
			cities, visited[city] = append(cities, city+1), true
		}
	}
	return cities
}

// fromTour is the reverse of tour.
func fromTour(model *ls.Model, cities []int) (*ls.Solution, error) {
	next, solution := model.Named("next"), model.NewSolution()
	if len(cities) != len(next) {
		return nil, fmt.Errorf(`"tour" has %d cities; give all %d`, len(cities), len(next))
	}
	visited := make([]bool, len(next))
	for _, city := range cities {
		if city < 1 || city > len(next) || visited[city-1] {
			return nil, fmt.Errorf(`"tour" cannot have %d there; give each city from 1 to %d once`, city, len(next))
		}
		visited[city-1] = true
	}
	for i, city := range cities {
		if err := solution.Set(next[city-1], cities[(i+1)%len(cities)]-1); err != nil {
			return nil, err
		}
	}
	return solution, nil
}
