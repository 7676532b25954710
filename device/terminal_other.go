//go:build !linux

package device

// isUsersTerminal is only known on Linux.
func isUsersTerminal(string) bool { return false }
