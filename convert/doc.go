// Package convert takes a plan from cells to the solver's problem, and a schedule to a report, CSV and JSON.
//
// Its functions join the program's stages and pass internal types. Other programs use noidle/planfile.
package convert
