// Package recipe has what a user can choose: how a corpus is prepared, how a
// table is built and pruned, and how systems are compared. Each kind of setting
// has its defaults and its check here, so the command line, the page and the Go
// API take the same values and refuse the same ones.
//
// Settings travel in share links, workspace files and stored records. Their JSON
// names are part of those formats.
package recipe
