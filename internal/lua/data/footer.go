package data

import (
	"math"
	"regexp"
	"slices"
	"strings"
)

// dropFooter removes the rows that the options name, or else the notes under the table.
func (s *sheet) dropFooter() {
	if s.Footer != nil {
		s.rows = s.rows[:max(len(s.rows)-*s.Footer, 0)]
		s.endsInLineBreak = s.endsInLineBreak || *s.Footer > 0
		return
	}
	if last := len(s.rows) - 1; last > 0 && s.rows[last].cells[0] == "```" { // pasted from Markdown
		s.rows = s.rows[:last]
	}
	first := len(s.rows)
	for first > 0 && s.rows[first-1].used() == 1 && !s.rows[first-1].hasNumber() {
		first--
	}
	// Notes are sentences or comments, and a blank row parts them from a table that has no such rows.
	if first < 2 || first == len(s.rows) || s.rows[first-1].afterGap {
		return
	}
	note := s.rows[first]
	isSentence := strings.Contains(note.cells[0], ":") || len(strings.Fields(note.cells[0])) > 3
	if note.afterGap && isSentence || strings.HasPrefix(note.cells[0], "# ") {
		s.warnf(note.line, "the rest of the file is left out as notes; say {footer = %d} if that is right, or {footer = 0} to keep it", len(s.rows)-first)
		s.rows, s.endsInLineBreak = s.rows[:first], true
	}
}

// totalsLabel only settles what the sums leave open, as when 3 stands under 2 and 1.
var totalsLabel = regexp.MustCompile(`(?i)^((grand|sub|gran)[ -]?)?(tota(ls?|le|li|les|l g[ée]n[ée]ral|l geral|al|lt|ux)|sums?|summ[ae]|som(me?|m?a)?|suma|` +
	`(ins)?gesamt(summe|ergebnis)?|zusammen|eindtotaal|i ?alt|samtals|yhteensä|kokku|kopā|iš viso|razem|ogółem|celkem|celkom|součet|spolu|` +
	`összesen|ukupno|skupaj|(genel )?toplam|jumlah|tổng( cộng)?|jumla|cyfanswm|σύνολο|итого?|всего|сумма|разом|всього|усього|общо|укупно|` +
	`סה"כ|סך הכל|المجموع|الإجمالي|جمع|कुल|योग|รวม|合计|总计|合計|總計|総計|計|합계|총계)\s*[:：]?$`)

// beyondChance is the evidence that makes a row one of totals whatever its label. Each addend after the first
// counts one, and so does each further digit of the sum. Among random digits, a third is the sum of two once in
// 20 times, and a fifth the sum of four once in 500.
const beyondChance = 3

// dropTotals removes a last row that holds the sums of its columns. Where that may be chance, it only warns.
func (s *sheet) dropTotals() {
	if s.Footer != nil || len(s.rows) < 2 {
		return
	}
	last, above := s.rows[len(s.rows)-1], s.rows[:len(s.rows)-1]
	const choice = "; say {footer = 1} to leave it out, or {footer = 0} to keep it"
	label := slices.IndexFunc(last.cells, totalsLabel.MatchString)
	// A label that rows above have too is a category, or marks subtotals.
	labelled := label >= 0 && !slices.ContainsFunc(above, func(r record) bool { return r.cell(label) == last.cells[label] })
	switch sums := checkSums(last, above); {
	case labelled && sums.matches > 0 || sums.conclusive():
		s.warnf(last.line, "this row holds the sums of those above, and is left out"+choice)
		s.rows = above
	case sums.evidence > 0 && sums.misses == 0:
		s.warnf(last.line, "this row is kept, but it may be one of totals, since it holds the sums of those above"+choice)
	case label == 0:
		s.warnf(last.line, "this row is kept, since it does not hold the sums of those above"+choice)
	}
	if len(s.rows) > 2 && checkSums(s.rows[0], s.rows[1:]).conclusive() {
		s.warnf(s.rows[0].line, "this row is kept, but it holds the sums of those below; to leave it out, start at the second row")
	}
}

// sums is how far a row holds the totals of others.
type sums struct {
	// matches and misses count columns.
	matches, misses, evidence int
}

// conclusive allows for some columns of averages or shares.
func (e sums) conclusive() bool { return e.evidence >= beyondChance && e.matches >= e.misses }

func checkSums(total record, parts []record) (e sums) {
	for c, cell := range total.cells {
		if !isNumber(cell) && !isDecorated(cell) {
			continue
		}
		addends, matches := addsUp(cell, parts, c, withPoint)
		if !matches {
			addends, matches = addsUp(cell, parts, c, withComma)
		}
		switch {
		case !matches:
			e.misses++
		case addends > 0:
			e.matches++
		}
		// A copy of one cell shows nothing, and nor does 1, 2, 3.
		if matches && addends > 1 && !isProgression(cell, parts, c) {
			e.evidence += addends - 1 + significantDigits(cell) - 1
		}
	}
	return e
}

// addsUp reports whether a total is the sum of a column, and how many of its cells are not zero.
func addsUp(total string, parts []record, c int, mark spelling) (addends int, matches bool) {
	want, ok := amount(total, mark)
	if !ok {
		return 0, false
	}
	sum := 0.0
	for _, r := range parts {
		cell := r.cell(c)
		if cell == "" || isMissing(cell) {
			continue
		}
		v, ok := amount(cell, mark)
		if !ok {
			return 0, false
		}
		// A total of 0 shows nothing: supplies and demands are made to cancel.
		if v != 0 && want != 0 {
			addends++
		}
		sum += v
	}
	// Decimals may have been rounded after they were added, and such errors grow with the root of their number.
	// The slack stays small beside the total, or small numbers would always seem to add up.
	const leastSlack, mostSlack = 1e-12, 1e-3
	slack := 0.0
	if places := decimalPlaces(total, mark); places > 0 {
		slack = math.Pow10(-places) * math.Sqrt(float64(addends))
	}
	size := math.Abs(want)
	return addends, math.Abs(sum-want) <= min(max(slack, leastSlack*size), mostSlack*size)
}

func significantDigits(cell string) int {
	figures := slices.DeleteFunc([]byte(cell), func(b byte) bool { return b < '0' || b > '9' })
	return len(strings.Trim(string(figures), "0"))
}

// amount reads a number with or without a sign such as $ or %.
func amount(cell string, mark spelling) (float64, bool) {
	if spellingOf(cell)&mark == 0 {
		cell = decoration.ReplaceAllString(cell, "")
	}
	v, _ := parseCell(cell, mark)
	return v, spellingOf(cell)&mark != 0
}

func isProgression(total string, parts []record, c int) bool {
	if len(parts) != 2 {
		return false
	}
	first, _ := amount(parts[0].cell(c), withPoint)
	third, _ := amount(total, withPoint)
	return third == 3*first
}
