package main

import "github.com/spf13/cobra"

func newGradeCommand() *cobra.Command {
	return &cobra.Command{Use: "grade [flags] PATH..."}
}
