// Package version names the build.
package version

// String is set by the Makefile, from git.
var String = "unversioned"
