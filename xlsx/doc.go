// Package xlsx reads workbooks as cells, writes the template, and adds a report's sheets to a workbook.
//
// Its functions join the program's stages and pass internal types. Other programs use noidle/planfile.
package xlsx
