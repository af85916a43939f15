package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/engine/sequence"
	"github.com/lslua/lslua/ls"
)

const (
	mostMapped         = 20_000 // items
	mapSide, mapMargin = 620.0, 10.0
	hues               = 8
)

// routes is a set of list variables.
type routes struct {
	Name, Note string
	Rows       []row
	Map        *routeMap // nil without coordinates
}

// routeMap has SVG paths, in which a point is a line of no length.
type routeMap struct {
	Box                 string
	Paths               []routePath
	Depots, Out, Blamed string
}

type routePath struct {
	Name, Line, Dots string
	Hue              int
}

func (r page) routes(name string, marked marks) routes {
	vars, lists := r.Model.Named(name), r.Best.Solution.Lists(name)
	b, _ := engine.BlockOf(vars[0].Term())
	p := sequence.Of(b)
	owner := func(item int) *ls.Var { return vars[p.Items.Index(item)] }
	card, used, placed := routes{Name: name}, 0, 0
	for list, items := range lists {
		line := row{Index: b.ListName(list)}
		for _, item := range items[:min(len(items), max(0, cellsPerArray-placed))] {
			c := marked.cell(owner(item), list+b.FirstIndex)
			c.Value = p.FormatItem(item)
			line.Cells = append(line.Cells, c)
		}
		if len(line.Cells) > 0 {
			card.Rows = append(card.Rows, line)
		}
		used, placed = used+min(1, len(items)), placed+len(items)
	}
	card.Note = fmt.Sprintf("%s of %s items in %s of %s lists", grouped(placed), grouped(len(p.Sites)), grouped(used), grouped(p.Count))
	if placed > cellsPerArray {
		card.Note += fmt.Sprintf("; the table has the first %s, and --save writes them all", grouped(cellsPerArray))
	}
	var terms []ls.Term
	for _, g := range r.Model.Goals() {
		terms = append(terms, g.Objective)
	}
	metric, ends := p.Geometry(append(terms, r.Model.Required().Term())...)
	if metric != nil && metric.X != nil && len(p.Sites) <= mostMapped {
		card.Map = drawRoutes(p, lists, metric, ends, func(item int) bool { return marked.blamed[owner(item)] })
	}
	return card
}

func drawRoutes(p *sequence.Partition, lists [][]int, metric *sequence.Metric, ends []sequence.Ends, blamed func(item int) bool) *routeMap {
	var depots []int32
	for _, e := range ends {
		depots = append(depots, e.Start, e.End)
	}
	slices.Sort(depots)
	depots = slices.DeleteFunc(slices.Compact(depots), func(site int32) bool { return site == sequence.Nowhere })
	left, right, bottom, top := math.Inf(1), math.Inf(-1), math.Inf(1), math.Inf(-1)
	for _, site := range slices.Concat(depots, p.Sites) {
		x, y := metric.X[site], metric.Y[site]
		left, right, bottom, top = min(left, x), max(right, x), min(bottom, y), max(top, y)
	}
	scale := mapSide / max(right-left, top-bottom, 1e-12)
	point := func(site int32) string {
		return fmt.Sprintf("%.1f %.1f", mapMargin+(metric.X[site]-left)*scale, mapMargin+(top-metric.Y[site])*scale)
	}
	dots := func(sites []int32, wanted func(site int32) bool) string {
		var path strings.Builder
		for _, site := range sites {
			if wanted(site) {
				path.WriteString("M" + point(site) + "h0")
			}
		}
		return path.String()
	}
	all, placed := func(int32) bool { return true }, make([]bool, p.Span())
	m := &routeMap{Box: fmt.Sprintf("0 0 %.0f %.0f", mapSide+2*mapMargin, (top-bottom)*scale+2*mapMargin), Depots: dots(depots, all)}
	for list, items := range lists {
		var sites []int32
		var points []string
		for _, item := range items {
			site := int32(item - p.Block.FirstIndex)
			sites, placed[site] = append(sites, site), true
		}
		for _, site := range slices.Concat([]int32{ends[list].Start}, sites, []int32{ends[list].End}) {
			if site != sequence.Nowhere {
				points = append(points, point(site))
			}
		}
		if len(sites) > 0 {
			m.Paths = append(m.Paths, routePath{p.Block.ListName(list), "M" + strings.Join(points, "L"), dots(sites, all), len(m.Paths) % hues})
		}
	}
	m.Out = dots(p.Sites, func(site int32) bool { return !placed[site] })
	m.Blamed = dots(p.Sites, func(site int32) bool { return blamed(p.Item(site)) })
	return m
}
