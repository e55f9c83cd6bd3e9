package plan

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"strconv"
	"strings"
)

// Fingerprint changes when a job's name, route or durations change. It does not depend on the order of
// the jobs, the unit or the ticks. Workbooks store it, so it must stay the same in every release.
func (p *Plan) Fingerprint() string {
	machines := make([]string, len(p.Machines))
	for m, machine := range p.Machines {
		machines[m] = strings.ToLower(machine.Name)
	}
	unit := float64(p.Unit.Seconds(p.DayLength))
	var sum uint64
	var text []byte
	for _, job := range p.Jobs {
		text = append(text[:0], job.Name...)
		for _, step := range job.Steps {
			text = append(append(append(text, 0), machines[step.Machine]...), 0)
			seconds := float64(step.Duration) / float64(p.TicksPerUnit) * unit
			text = strconv.AppendFloat(text, seconds, 'e', 12, 64)
		}
		hash := sha256.Sum256(text)
		sum += binary.BigEndian.Uint64(hash[:])
	}
	return fmt.Sprintf("%016x", sum)
}
