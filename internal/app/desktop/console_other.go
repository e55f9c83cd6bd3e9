//go:build !windows

package desktop

func consoleProcesses() int { return 0 }
