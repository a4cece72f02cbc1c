package main

import "github.com/spf13/cobra"

// instructorCommands are those that students have no use for. Package handout leaves out their
// files, which its instructorOnly names, and replaces this one.
func instructorCommands() []*cobra.Command {
	return []*cobra.Command{
		newHandoutCommand(),
		newBundleCommand(),
		newClassCommand(),
		newMergeCommand(),
		newAuditCommand(),
		newNewCommand(),
	}
}
