package plan

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"strconv"
	"strings"
)

// Fingerprint changes when a job's name, route, choices of machine or durations change. It does not depend on
// the order of the jobs, the unit or the ticks. Workbooks store it, so it must stay the same in every release.
func (p *Plan) Fingerprint() string {
	if p.Past.Fingerprint != "" {
		return p.Past.Fingerprint
	}
	machines := make([]string, len(p.Machines))
	for m, machine := range p.Machines {
		machines[m] = strings.ToLower(machine.Name)
	}
	unit := float64(p.Unit.Seconds(p.DayLength))
	var sum uint64
	var text []byte
	spelled := map[int64]string{} // a plan has few different durations, which are slow to spell
	add := func(machine int, duration int64) {
		seconds, known := spelled[duration]
		if !known {
			seconds = strconv.FormatFloat(float64(duration)/float64(p.TicksPerUnit)*unit, 'e', 12, 64)
			spelled[duration] = seconds
		}
		text = append(append(append(append(text, 0), machines[machine]...), 0), seconds...)
	}
	for j := range p.Jobs {
		job := &p.Jobs[j]
		text = append(text[:0], job.Name...)
		for i := range job.Steps {
			add(job.Steps[i].Machine, job.Steps[i].Duration)
			for _, other := range job.Steps[i].Alternatives {
				text = append(text, "\x00or"...)
				add(other.Machine, other.Duration)
			}
		}
		hash := sha256.Sum256(text)
		sum += binary.BigEndian.Uint64(hash[:])
	}
	return fmt.Sprintf("%016x", sum)
}
