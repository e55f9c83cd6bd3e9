// Package convert takes a plan from cells to the solver's problem.
//
// Its functions join the program's stages and pass internal types. Other programs use noidle/planfile.
package convert
