package plan

// Past is what earlier solves have left in the workbook.
type Past struct{}
