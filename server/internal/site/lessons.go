package site

import (
	"bytes"
	"cmp"
	"errors"
	"path"
	"strings"

	"phraselab/internal/message"
	"phraselab/internal/protocol"
)

func isLesson(name string) bool { return strings.HasSuffix(name, protocol.LessonEnding) }

// findLessons reads the lesson files that listing the folders has found. One that cannot be read gets a notice.
func (s *Site) findLessons() ([]protocol.HostedLesson, error) {
	var lessons []protocol.HostedLesson
	for _, name := range s.lessonFiles {
		content, err := s.root.ReadFile(name)
		if err != nil {
			return nil, err
		}
		file, err := protocol.ReadLesson[struct{ Title string }](path.Join(s.root.Name(), name), content)
		if fault, ok := errors.AsType[message.Message](err); ok {
			s.Notices = append(s.Notices, fault)
			continue
		}
		title := cmp.Or(file.Views[0].Title, strings.TrimSuffix(path.Base(name), protocol.LessonEnding))
		lessons = append(lessons, protocol.HostedLesson{Name: title, Content: bytes.TrimPrefix(content, []byte("\ufeff"))})
	}
	return lessons, nil
}
