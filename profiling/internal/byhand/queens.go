package byhand

import "math/rand/v2"

// Queens runs min-conflict search on n queens for at most so many steps.
// It returns the row of each queen, counted from 0, and the steps taken.
func Queens(rng *rand.Rand, n, steps int) (rows []int, taken int) {
	rows = make([]int, n)
	level, rising, falling := make([]int32, n), make([]int32, 2*n), make([]int32, 2*n)
	attacks := 0
	occupied := func(column, row int) int {
		return int(min(level[row], 1) + min(rising[row+column], 1) + min(falling[row-column+n], 1))
	}
	count := func(column int, change int32) {
		row := rows[column]
		level[row] += change
		rising[row+column] += change
		falling[row-column+n] += change
	}
	put := func(column, row int) {
		rows[column], attacks = row, attacks+occupied(column, row)
		count(column, 1)
	}
	for column := range rows {
		put(column, rng.IntN(n))
	}

	var choice lottery
	for ; attacks > 0 && taken < steps; taken++ {
		choice.reset()
		for column, row := range rows {
			choice.enter(column, -int(level[row]+rising[row+column]+falling[row-column+n]))
		}
		column := choice.draw(rng)
		count(column, -1)
		attacks -= occupied(column, rows[column])

		choice.reset()
		up, down := rising[column:][:n], falling[n-column:][:n]
		for row, queens := range level[:n] {
			choice.enter(row, int(min(queens, 1)+min(up[row], 1)+min(down[row], 1)))
		}
		put(column, choice.draw(rng))
	}
	return rows, taken
}
