package learn

// activityHeap orders variables by how much they took part in recent conflicts.
type activityHeap struct {
	activity []float64
	position []int32 // -1 outside the heap
	heap     []int32
	step     float64
}

func (h *activityHeap) grow() {
	h.activity, h.position = push(h.activity, 0), push(h.position, -1)
	h.insert(int32(len(h.activity) - 1))
}

func (h *activityHeap) insert(x int32) {
	if h.position[x] < 0 {
		h.heap = append(h.heap, x)
		h.rise(x, int32(len(h.heap)-1))
	}
}

func (h *activityHeap) bump(x int32) {
	h.activity[x] += h.step
	if h.position[x] >= 0 {
		h.rise(x, h.position[x])
	}
}

func (h *activityHeap) decay() {
	const (
		growth  = 1 / 0.95 // of a conflict's weight over the one before; the higher, the sooner the search moves on
		ceiling = 1e100    // at which all activities are scaled down, long before they overflow
	)
	h.step *= growth
	if h.step > ceiling {
		for x := range h.activity {
			h.activity[x] /= ceiling
		}
		h.step /= ceiling
	}
}

func (h *activityHeap) place(x, at int32) { h.heap[at], h.position[x] = x, at }

func (h *activityHeap) rise(x, at int32) {
	for at > 0 && h.activity[h.heap[(at-1)/2]] < h.activity[x] {
		h.place(h.heap[(at-1)/2], at)
		at = (at - 1) / 2
	}
	h.place(x, at)
}

func (h *activityHeap) pop() {
	n := int32(len(h.heap) - 1)
	top, x, at := h.heap[0], h.heap[n], int32(0)
	for child := int32(1); child < n; child = 2*at + 1 {
		if child+1 < n && h.activity[h.heap[child+1]] > h.activity[h.heap[child]] {
			child++
		}
		if h.activity[h.heap[child]] <= h.activity[x] {
			break
		}
		h.place(h.heap[child], at)
		at = child
	}
	h.place(x, at)
	h.heap, h.position[top] = h.heap[:n], -1
}
