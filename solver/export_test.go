package solver

// SolveWithWork is Solve on a fixed budget of so many units of work, about a nanosecond of one core each.
var SolveWithWork = solve

// IsClassic reports whether a problem goes to the special methods.
var IsClassic = Problem.classic
