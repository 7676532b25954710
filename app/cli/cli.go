// Package cli is the ecglens command line: a file a subcommand.
// Results go to stdout, progress and warnings to stderr.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	ossignal "os/signal"
	"syscall"

	"github.com/spf13/cobra"
)

// Exit codes.
const (
	exitDone   = 0
	exitFailed = 1
	exitUsage  = 2
)

// subcommands holds a constructor a subcommand; each file adds its own.
var subcommands []func() *cobra.Command

func register(newCommand func() *cobra.Command) { subcommands = append(subcommands, newCommand) }

// usageError is a mistake in the arguments that only shows once a command runs.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// failure is an error from a command's work, as opposed to one from parsing its arguments.
type failure struct{ error }

// Main runs the program with its arguments and returns the exit code.
// With no subcommand it calls openWindow.
func Main(args []string, stdout, stderr io.Writer, openWindow func(Launch) error) int {
	root := newRootCommand(openWindow)
	for _, newCommand := range subcommands {
		command := newCommand()
		command.RunE = interruptible(command.RunE)
		root.AddCommand(command)
	}
	markFailures(root)
	root.SetArgs(append([]string{}, args...))
	root.SetOut(stdout)
	root.SetErr(stderr)

	command, err := root.ExecuteC()
	if err == nil {
		return exitDone
	}
	fmt.Fprintln(stderr, "ecglens:", err)
	if _, failed := errors.AsType[failure](err); failed {
		return exitFailed
	}
	fmt.Fprintf(stderr, "Run '%s --help' for usage.\n", command.CommandPath())
	return exitUsage
}

type runner = func(*cobra.Command, []string) error

// interruptible cancels the command's context on the first Ctrl-C, so that it
// can finish its files. A second one ends the program at once.
func interruptible(run runner) runner {
	return func(command *cobra.Command, args []string) error {
		ctx, stop := ossignal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
		defer stop()
		context.AfterFunc(ctx, stop)
		command.SetContext(ctx)
		return run(command, args)
	}
}

func markFailures(command *cobra.Command) {
	run := command.RunE
	command.RunE = func(command *cobra.Command, args []string) error {
		err := run(command, args)
		if _, usage := errors.AsType[usageError](err); err == nil || usage {
			return err
		}
		return failure{err}
	}
	for _, child := range command.Commands() {
		markFailures(child)
	}
}
