// Package report has results as plain data, and their wording. The core makes
// them; the command line prints them, and the page draws them. Nothing here
// reads a file or goes through a corpus or a table.
//
// Some results are stored with gob, which goes by the names of fields, and others
// are printed as JSON. So their field names and JSON names must stay as they are.
package report
