package sequence

import (
	"cmp"
	"slices"
)

// Nearest returns by site the count nearest others among the given sites, the nearest first.
// Nearness is the distance there and back. Between points it takes about n·sqrt(n·count) steps, and else n².
func (m *Metric) Nearest(sites []int32, count int) [][]int32 {
	if len(sites) == 0 {
		return nil
	}
	count = max(0, min(count, len(sites)-1))
	nearest, room := make([][]int32, slices.Max(sites)+1), make([]int32, len(sites)*count)
	if count == 0 {
		return nearest
	}
	axis := m.X
	if extent(m.Y) > extent(m.X) {
		axis = m.Y
	}
	if axis != nil {
		sites = slices.SortedStableFunc(slices.Values(sites), func(a, b int32) int { return cmp.Compare(axis[a], axis[b]) })
	}
	var found []uint64 // nearness and site in one key
	for i, a := range sites {
		found = found[:0]
		limit := 2 * m.Longest // no site further off can be among the nearest
		trim := func() {
			slices.Sort(found)
			found = found[:count]
			limit = int(found[count-1] >> siteBits)
		}
		// consider reports whether sites beyond b, along the axis, may still be near enough.
		consider := func(b int32) bool {
			if axis != nil && 2*(max(axis[a]-axis[b], axis[b]-axis[a])*m.scale-1) > float64(limit) {
				return false
			}
			d := m.At(a, b)
			if m.Symmetric {
				d *= 2
			} else {
				d += m.At(b, a)
			}
			if d < limit || len(found) < count {
				found = append(found, uint64(d)<<siteBits|uint64(b))
			}
			if len(found) == 2*count {
				trim()
			}
			return true
		}
		for step, up, down := 1, true, true; up || down; step++ {
			up = up && i+step < len(sites) && consider(sites[i+step])
			down = down && i-step >= 0 && consider(sites[i-step])
		}
		trim()
		nearest[a], room = room[:count:count], room[count:]
		for k, key := range found {
			nearest[a][k] = sortKey(key).site()
		}
	}
	return nearest
}
