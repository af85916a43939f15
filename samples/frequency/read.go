package frequency

import (
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/lslua/lslua/cli/textfile"
	"github.com/lslua/lslua/ls"
)

const highestFrequency, highestPrice = 1_000_000, 1_000_000_000

type instance struct {
	links []link
	rules []rule
	// The costs of a broken rule by its level, and of a moved link by its mobility: a1 to a4 and b1 to b4 in cst.txt.
	breakPrice, movePrice [5]int
}

// link may have a frequency already. With a mobility of 1 to 4 it can be moved; if it cannot, its domain has no other.
type link struct {
	number            int
	domain            ls.Domain
	initial, mobility int
}

// rule compares the distance between the frequencies of two links to a gap. At level 0 it is hard.
type rule struct {
	a, b       int
	relation   string
	gap, level int
}

// parser reads the four files of a CELAR folder, each of which refers to those before it.
type parser struct {
	instance
	priced  bool    // every level in use needs its price
	stated  [5]bool // by level
	domains map[int]ls.Domain
	places  map[int]int // of the links, by number
}

func readFolder(folder string, priced bool) (instance, error) {
	if found, err := textfile.Find(folder); err == nil {
		folder = found
	}
	if info, err := os.Stat(folder); err != nil || !info.IsDir() {
		return instance{}, fmt.Errorf("%s: expected a folder with var.txt, dom.txt, ctr.txt and cst.txt", folder)
	}
	return read(priced, func(name string) (*textfile.Scanner, error) { return textfile.Open(filepath.Join(folder, name)) })
}

func read(priced bool, open func(name string) (*textfile.Scanner, error)) (instance, error) {
	p := parser{priced: priced, domains: map[int]ls.Domain{}, places: map[int]int{}}
	for _, file := range []struct {
		name, needs string
		take        func(line *textfile.Scanner)
	}{{"cst.txt", "", p.prices}, {"dom.txt", "a domain", p.domain}, {"var.txt", "a link", p.link}, {"ctr.txt", "a constraint", p.rule}} {
		s, err := open(file.name)
		if errors.Is(err, fs.ErrNotExist) && file.needs == "" && !priced {
			continue
		} else if err != nil {
			return instance{}, err
		}
		if !s.More() && file.needs != "" {
			_ = s.Failf("expected %s, found the end of the file", file.needs)
		}
		for line := s.NextLine(); line != nil; line = s.NextLine() {
			file.take(line)
			_ = line.End()
		}
		if s.Err() != nil {
			return instance{}, s.Err()
		}
	}
	return p.instance, nil
}

var priceStatement = regexp.MustCompile(`\b([ab][1-4])[\s\p{Z}]*=[\s\p{Z}]*(\d+(?:[.,\s\p{Z}]\d+)*\b|\S*)`)

// prices picks the statements out of a line of prose.
func (p *parser) prices(line *textfile.Scanner) {
	for _, match := range priceStatement.FindAllStringSubmatch(strings.ToLower(line.Rest()), -1) {
		price, err := strconv.Atoi(match[2])
		if err != nil || price < 0 || price > highestPrice {
			_ = line.Failf("expected %s, a whole number from 0 to %d, found %s", match[1], highestPrice, textfile.Quote(match[2]))
		}
		if level := match[1][1] - '0'; match[1][0] == 'a' {
			p.breakPrice[level], p.stated[level] = price, true
		} else {
			p.movePrice[level] = price
		}
	}
}

func (p *parser) domain(line *textfile.Scanner) {
	number := line.Int("the number of a domain", 0, math.MaxInt)
	if _, repeated := p.domains[number]; repeated {
		_ = line.Failf("expected a new domain, found %d again", number)
	}
	var values []int
	for size := line.Int("the size of the domain", 1, highestFrequency); len(values) < size && line.Err() == nil; {
		values = append(values, line.Int("a frequency", 0, highestFrequency))
	}
	p.domains[number] = ls.Values(values...)
}

func (p *parser) link(line *textfile.Scanner) {
	l := link{number: line.Int("the number of a link", 0, math.MaxInt)}
	if _, repeated := p.places[l.number]; repeated {
		_ = line.Failf("expected a new link, found %d again", l.number)
	}
	number := line.Int("the number of a domain", 0, math.MaxInt)
	domain, known := p.domains[number]
	if l.domain = domain; !known {
		_ = line.Failf("expected a domain from dom.txt, found %d", number)
	}
	if line.More() {
		l.initial = line.Int("the link's frequency", 0, highestFrequency)
	}
	if line.More() {
		if l.mobility = line.Int("the link's mobility", 0, 4); l.mobility == 0 {
			if !l.domain.Contains(l.initial) {
				_ = line.Failf("expected a frequency from domain %d for a fixed link, found %d", number, l.initial)
			}
			l.domain = ls.Values(l.initial)
		}
	}
	p.places[l.number], p.links = len(p.links), append(p.links, l)
}

func (p *parser) rule(line *textfile.Scanner) {
	r := rule{a: p.place(line), b: p.place(line)}
	line.Word("the type of the constraint")
	if r.relation = line.Word(`">", "=" or "<"`); !slices.Contains([]string{">", "=", "<"}, r.relation) {
		_ = line.Failf(`expected ">", "=" or "<", found %s`, textfile.Quote(r.relation))
	}
	if r.gap = line.Int("a distance", 0, highestFrequency); line.More() {
		r.level = line.Int("the constraint's weight index", 0, 4)
	}
	if p.priced && r.level > 0 && !p.stated[r.level] {
		_ = line.Failf(`expected a line "a%d = COST" in cst.txt for this weight index`, r.level)
	}
	p.rules = append(p.rules, r)
}

func (p *parser) place(line *textfile.Scanner) int {
	number := line.Int("the number of a link", 0, math.MaxInt)
	place, known := p.places[number]
	if !known {
		_ = line.Failf("expected a link from var.txt, found %d", number)
	}
	return place
}
