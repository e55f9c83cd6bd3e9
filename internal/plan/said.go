package plan

import (
	"time"

	"noidle/internal/cells"
)

// Said is what the cells under Done, Pinned start and the waits say beside what the solver is told.
type Said struct {
	// DoneShare is the part of a running step that Jobs says is done, from 0 to 1; 0 if it does not say.
	// The step's Duration is still that of the whole.
	DoneShare float64
	// DoneAt is the date under Done, where 00:00 stands for a day without a time; else it is zero.
	DoneAt time.Time
	// These are the zero Ref unless their cell is filled.
	PinSource, WaitSource, MaxWaitSource, DoneSource cells.Ref
}

// Said returns what is said of the step.
func (s *Step) Said() Said {
	if s.said == nil {
		return Said{}
	}
	return *s.said
}

// Say changes that, for this copy of the step alone.
func (s *Step) Say(change func(*Said)) {
	said := s.Said()
	change(&said)
	s.said = &said
}

// Mark is what Jobs says under Done, of a step that is not done. Workbooks store it.
func (s *Step) Mark() string {
	switch {
	case s.Running && s.Said().DoneShare > 0:
		return Figure(100*s.Said().DoneShare, 6) + "%"
	case s.Running:
		return "running"
	case s.Said().DoneSource != cells.Ref{}:
		return "no"
	}
	return ""
}
