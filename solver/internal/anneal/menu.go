package anneal

import (
	"noidle/solver/internal/plant"
	"noidle/solver/internal/shop"
)

// kind is a kind of move.
type kind int

const (
	shift kind = iota
	swap
	transfer
	join
	group
	carry
	rebuild
	exchange
	reopen
	hold
	home
	kinds
)

// menu draws kinds of move, the more often the more they have lately gained for their work.
type menu struct {
	offered []kind
	cards   [256]kind
	gains   [kinds]float64
	work    [kinds]float64
	tries   [kinds]float64
}

func newMenu(p *plant.Plant, aim plant.Measure, keeps bool) menu {
	var m menu
	for k, offered := range [kinds]bool{
		shift: true, swap: true, carry: true, rebuild: true, exchange: !keeps,
		transfer: p.HasChoices, join: p.HasLoads, group: p.HasSetup, reopen: len(p.NoIdle) > 0,
		hold: len(p.NoIdle) > 0 || p.Earlier != nil, home: aim == plant.Moved,
	} {
		if offered && int(T("off", 0))>>k&1 == 0 {
			m.offered = append(m.offered, kind(k))
		}
	}
	for i := range m.cards {
		m.cards[i] = m.offered[i%len(m.offered)]
	}
	return m
}

func (m *menu) draw(random *shop.Random) kind { return m.cards[uint8(random.Next())] }

func (m *menu) learn(k kind, gained bool, work int64) {
	m.work[k] += float64(work)
	m.tries[k]++
	if gained {
		m.gains[k]++
	}
}

// reweigh gives each kind a share of the work by its yield, and every kind some.
func (m *menu) reweigh() {
	const memory = 0.8
	var share [kinds]float64
	var best, total float64
	for _, k := range m.offered {
		share[k] = (m.gains[k] + 0.1) / (m.work[k] + 1e4)
		best = max(best, share[k])
	}
	for _, k := range m.offered {
		share[k] = max(share[k], best*T("least", 0.1)) * (m.tries[k] + 1) / (m.work[k] + 1e3)
		total += float64(share[k])
		m.gains[k], m.work[k], m.tries[k] = m.gains[k]*memory, m.work[k]*memory, m.tries[k]*memory
	}
	cards := m.cards[:]
	for _, k := range m.offered {
		count := 1 + int(float64(len(m.cards)-len(m.offered))*share[k]/total)
		shop.Fill(cards[:count], k)
		cards = cards[count:]
	}
}

// make changes the timetable by a move of this kind. It reports false if it finds none.
func (a *Annealer) make(k kind) bool {
	if k == reopen {
		return a.reopen()
	}
	o := a.target()
	if k == hold {
		return a.hold(o)
	}
	if !a.free(o) && k != home {
		if len(a.loose) == 0 {
			return false
		}
		o = a.loose[a.random.Below(len(a.loose))]
	}
	switch k {
	case shift:
		return a.shift(o)
	case swap:
		return a.swap(o)
	case transfer:
		return a.transfer(o)
	case join:
		return a.join(o)
	case group:
		return a.group(o)
	case carry:
		return a.carry(o)
	case rebuild:
		return a.rebuild(o)
	case exchange:
		return a.exchange(o)
	default:
		return a.home(o)
	}
}
