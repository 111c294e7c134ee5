package protocol

// Decide says what the call's files are for.
var Decide = Method[Drop, Decision]{"decide"}

// A Drop is some files that the user has given to the page at once.
type Drop struct {
	Files     []File
	OnCompare bool // they were dropped on a comparison
}

// A Purpose is what dropped files are for.
type Purpose int

// The purposes.
const (
	ForCorpus Purpose = iota
	ForComparison
	ForWorkspace
	ForLesson
)

// A Decision is the purpose of a drop.
type Decision struct {
	Purpose Purpose
	Reason  string // it follows "because"; "" if the files can have no other purpose
	IsWhole bool   // they are a comparison by themselves, and no addition to one
	Lesson  []byte // the content of the file, if that is its purpose
}
