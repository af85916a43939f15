package opb

// generate schedules a round robin of 6 teams in 5 rounds. Variable 5g+r+1 says that game g is played in round r,
// where the games are the pairs of teams in rising order.
func generate() program {
	const teams, rounds = 6, 5
	var p program
	var playing [teams][rounds][]term
	for a := range teams {
		for b := a + 1; b < teams; b++ {
			var dates []term
			for r := range rounds {
				p.variables++
				game := term{1, []int{p.variables}}
				dates, playing[a][r], playing[b][r] = append(dates, game), append(playing[a][r], game), append(playing[b][r], game)
			}
			p.rows = append(p.rows, row{dates, "=", 1})
		}
	}
	for _, team := range playing {
		for _, games := range team {
			p.rows = append(p.rows, row{games, "<=", 1})
		}
	}
	return p
}
