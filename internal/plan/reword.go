package plan

import (
	"errors"
	"strings"
)

// reword turns what a message says of the Jobs sheet into what holds for a plan of orders and routes.
func (p *Plan) reword(message string) string {
	if p.OrdersSheet == "" {
		return message
	}
	return strings.NewReplacer(
		"Done on Jobs", "Done on "+p.OrdersSheet+` (after the step's number, as in "step 20 yes")`,
		"Type it on Jobs", "Type it in the route",
		"rows of Jobs", "rows of the routes",
		"Jobs has changed", "The plan has changed",
		"against Jobs", "against the plan",
		"that Jobs allows", "that its route allows",
		"Jobs says", p.OrdersSheet+" says",
		" on Jobs", " on "+p.OrdersSheet,
	).Replace(message)
}

// Reword does so for each of some messages, in place.
func (p *Plan) Reword(lists ...[]string) {
	for _, messages := range lists {
		for i, message := range messages {
			messages[i] = p.reword(message)
		}
	}
}

// RewordError does so for an error, which may be nil.
func (p *Plan) RewordError(err error) error {
	if err == nil || p.reword(err.Error()) == err.Error() {
		return err
	}
	return errors.New(p.reword(err.Error()))
}
