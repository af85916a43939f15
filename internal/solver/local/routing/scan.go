package routing

import "github.com/lslua/lslua/internal/engine/sequence"

// The scans take it that a detour saves neither travel nor time. Where one does, they may overlook a place.

// scan offers each place of a route that costs less than the limit.
func (s *Search) scan(k, site int32) {
	r, v, partner := &s.routes[k], &s.Vehicles[k], s.Items[site].Partner
	base, running := 0.0, false
	for l, capacity := range v.Capacity {
		load := &s.Loads[l]
		added, rise := load.Change[site], max(0, load.Change[site])
		if partner != None {
			added, rise = added+load.Change[partner], rise+max(0, load.Change[partner])
		}
		switch over := r.loads[l] - capacity; {
		case over+rise <= 0:
		case load.Running:
			running = true
		default:
			base += float64(s.penalties.price[l] * float64(max(0, over+added)-max(0, over)))
		}
	}
	if len(r.stops) == 2 && (!s.bold || s.Ranked) {
		base += v.Fixed
	}
	if v.Charges != nil {
		base += v.charge(site)
		if partner != None {
			base += v.charge(partner)
		}
	}
	switch {
	case base >= s.limit || v.Banned != nil && (v.Banned[site] || partner != None && v.Banned[partner]):
	case partner != None:
		s.scanPair(k, site, partner, base, running)
	case v.Times == nil && !running && v.Range == Unlimited && v.Travel.Symmetric && v.Travel.Row(site) != nil:
		s.scanRow(k, site, base)
	default:
		s.scanSingle(k, site, base, running)
	}
}

// scanRow is scanSingle where only a symmetric table counts.
func (s *Search) scanRow(k, site int32, base float64) {
	v := &s.Vehicles[k]
	first, row := len(v.Served), v.Travel.Row(site)
	stops := s.routes[k].stops[first:]
	there, leg := row[stops[0].site+1], stops[0].leg
	for i, next := range stops[1:] {
		back := row[next.site+1]
		if cost := base + float64(v.Rate*float64(int(there)+int(back)-int(leg))); cost < s.limit {
			s.offer(Insertion{k, site, int32(first + i), None, None}, cost)
		}
		there, leg = back, next.leg
	}
	s.Work += 1 + len(stops)/12
}

// reach gives the distances to and from one site. It reads a symmetric table along its row, which stays in the cache.
type reach struct {
	metric *sequence.Metric
	site   int32
}

func (r reach) to(other int32) int { return r.metric.At(r.site, other) }

func (r reach) from(other int32) int {
	if r.metric.Symmetric {
		return r.metric.At(r.site, other)
	}
	return r.metric.At(other, r.site)
}

// detourCost returns what more travel costs, with the penalty for going beyond the vehicle's range.
func (s *Search) detourCost(r *route, v *Vehicle, detour int) float64 {
	cost := float64(v.Rate * float64(detour))
	if over := r.length + detour - v.Range; over > 0 {
		cost += float64(s.penalties.price[s.rangeKind()] * float64(min(over, detour)))
	}
	return cost
}

// latePrice returns what a unit of lateness costs a vehicle.
func (s *Search) latePrice(v *Vehicle) float64 {
	if v.Punctual {
		return v.LateRate + s.penalties.price[s.lateKind()]
	}
	return v.LateRate
}

// tolerance returns the lateness of a route from which on a place costs too much.
func (s *Search) tolerance(r *route, base, price float64) int {
	return r.late + int(min((s.limit-base)/price, Unlimited/2))
}

// serve returns when a vehicle leaves a site that it reaches at some time, and how late it is there.
func serve(visit *sequence.Visit, arrival int) (leave, late int) {
	return min(max(arrival, visit.Earliest), visit.Latest) + visit.Service, max(0, arrival-visit.Latest)
}

// lateOnward returns the lateness from a stop on, for an arrival there.
func (t *timing) lateOnward(arrival int) int { return t.lateFrom + max(0, arrival-t.latest) }

func (s *Search) scanSingle(k, site int32, base float64, running bool) {
	r, v := &s.routes[k], &s.Vehicles[k]
	stops, travel := r.stops, reach{v.Travel, site}
	var visit *sequence.Visit
	var price float64
	var tolerance int
	if v.Times != nil {
		visit, price = &v.Times.Visits[site], s.latePrice(v)
		tolerance = s.tolerance(r, base, price)
	}
	s.Work += 1 + len(stops)/6
	for i := len(v.Served); i < len(stops)-1; i++ {
		if visit != nil && (r.times[i].leave-visit.Latest > tolerance || visit.Earliest+visit.Service-r.times[i+1].latest > tolerance) {
			continue
		}
		there, back := travel.from(stops[i].site), travel.to(stops[i+1].site)
		cost := base + s.detourCost(r, v, there+back-int(stops[i].leg))
		if cost >= s.limit {
			continue
		}
		if visit != nil {
			if drive := (reach{v.Times.Travel, site}); drive != travel {
				there, back = drive.from(stops[i].site), drive.to(stops[i+1].site)
			}
			leave, late := serve(visit, r.times[i].leave+there)
			cost += float64(price * float64(r.times[i].lateUpTo+late+r.times[i+1].lateOnward(leave+back)-r.late))
		}
		if cost < s.limit {
			s.offerWithPeaks(Insertion{k, site, int32(i), None, None}, cost, running)
		}
	}
}

// offerWithPeaks adds the penalty of the running loads, where one of them may overflow.
func (s *Search) offerWithPeaks(in Insertion, cost float64, running bool) {
	r := &s.routes[in.Vehicle]
	for l := 0; running && l < len(s.Loads); l++ {
		if capacity := s.Vehicles[in.Vehicle].Capacity[l]; s.Loads[l].Running {
			excess := max(0, r.peak(s.Loads[l].Change, in)-capacity) - max(0, r.loads[l]-capacity)
			cost += float64(s.penalties.price[l] * float64(excess))
			s.Work += len(r.stops) / 12
		}
	}
	if cost < s.limit {
		s.offer(in, cost)
	}
}

// scanPair tries each place for a pickup, and then drives on to each place for its delivery.
func (s *Search) scanPair(k, pickup, delivery int32, base float64, running bool) {
	r, v := &s.routes[k], &s.Vehicles[k]
	stops, first, second := r.stops, reach{v.Travel, pickup}, reach{v.Travel, delivery}
	var visits []sequence.Visit
	var drives *sequence.Metric
	var price float64
	var tolerance int
	if v.Times != nil {
		visits, drives, price = v.Times.Visits, v.Times.Travel, s.latePrice(v)
		tolerance = s.tolerance(r, base, price)
	}
	s.Work += 1 + len(stops)/6
	for i := len(v.Served); i < len(stops)-1; i++ {
		var clock, late, onward int // onward is the drive to the next stop
		if visits != nil {
			visit, here, next := &visits[pickup], &r.times[i], &r.times[i+1]
			if here.leave-visit.Latest > tolerance || visit.Earliest+visit.Service-next.latest > tolerance {
				continue
			}
			clock, late = serve(visit, here.leave+reach{drives, pickup}.from(stops[i].site))
			late, onward = late+here.lateUpTo, drives.At(pickup, stops[i+1].site)
			if late+next.lateOnward(clock+onward) > tolerance {
				continue
			}
		}
		leg := first.to(stops[i+1].site)
		detour := first.from(stops[i].site) + leg - int(stops[i].leg)
		for j, at := i, pickup; base+s.detourCost(r, v, detour) < s.limit; {
			next := stops[j+1].site
			cost := base + s.detourCost(r, v, detour+second.from(at)+second.to(next)-leg)
			if visits != nil && cost < s.limit {
				leave, more := serve(&visits[delivery], clock+reach{drives, delivery}.from(at))
				cost += float64(price * float64(late+more+r.times[j+1].lateOnward(leave+drives.At(delivery, next))-r.late))
			}
			if cost < s.limit {
				s.offerWithPeaks(Insertion{k, pickup, int32(i), delivery, int32(j)}, cost, running)
			}
			j++
			s.Work += j & 1
			if j == len(stops)-1 {
				break
			}
			at, leg = next, int(stops[j].leg)
			if visits != nil {
				leave, more := serve(&visits[at], clock+onward)
				clock, late, onward = leave, late+more, r.times[j].drive
				if late+max(0, clock-visits[delivery].Latest) > tolerance {
					break
				}
			}
		}
	}
}
