//go:build !windows

package desktop

func knownDocuments() string { return "" }
