package message

import "slices"

// Merge returns the notices without repeats. If many files have the same notice, it comes once,
// with their names together and without their lines.
func Merge(notices []Message) []Message {
	const many = 4
	alike := func(m Message) Message { return Message{Problem: m.Problem, Remedy: m.Remedy} }
	filesOf := map[Message][]string{}
	for _, notice := range notices {
		if files := filesOf[alike(notice)]; notice.File != "" && !slices.Contains(files, notice.File) {
			filesOf[alike(notice)] = append(files, notice.File)
		}
	}
	var merged []Message
	for _, notice := range notices {
		if files := filesOf[alike(notice)]; len(files) >= many {
			notice.File = JoinSome(files, "and")
			notice.Line = 0
		}
		if !slices.Contains(merged, notice) {
			merged = append(merged, notice)
		}
	}
	return merged
}
