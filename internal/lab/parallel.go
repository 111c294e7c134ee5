package lab

import (
	"strings"

	"phraselab/internal/core/bitext"
	"phraselab/internal/core/text"
)

// splitParallel makes the two sides of a corpus that came in one file.
func (im *importer) splitParallel() error {
	f := &im.Files[indexOf(im.Files, Parallel)]
	sides := [2]BlobWriter{im.newBlob(), im.newBlob()}
	err := im.read(Parallel, "Reading", func(r *text.Reader) error {
		layout, notices, err := bitext.Split(im.ctx, r, f.Choice, sides[0], sides[1])
		f.Layout, im.notices = &layout, notices
		return err
	})
	if err != nil {
		return err
	}
	im.session.dataset.Files[0].Layout = f.Layout
	im.keep(Source, f.Layout.Source.Label+" of "+f.Name, sides[0].Blob())
	im.keep(Target, f.Layout.Target.Label+" of "+f.Name, sides[1].Blob())
	return nil
}

// swapSides exchanges the source and the target among files.
func swapSides(files []File) {
	if i := indexOf(files, Parallel); i >= 0 {
		files[i].Choice.Source, files[i].Choice.Target = files[i].Layout.Target.ID, files[i].Layout.Source.ID
		return
	}
	source, target := indexOf(files, Source), indexOf(files, Target)
	files[source].Role, files[target].Role = Target, Source
	if source, target = indexOf(files, TestSource), indexOf(files, TestReference); min(source, target) >= 0 {
		files[source].Role, files[target].Role = TestReference, TestSource
	}
}

// chooseParallel gives the last file that holds both sides its role, unless the
// sides also came as files of their own. It returns the other candidates.
func chooseParallel(texts []sample) []sample {
	plain, last := 0, -1
	for i, s := range texts {
		if s.file.Layout == nil {
			plain++
		} else {
			last = i
		}
	}
	if len(texts) == 2 && texts[0].mayBeTabbedWords() && texts[1].mayBeTabbedWords() {
		return texts
	}
	// Beside one plain file, what looks like columns is likelier the other side.
	if last < 0 || plain > 1 || plain == 1 && (texts[last].file.Layout.Format == bitext.CSV || texts[last].file.Layout.Format == bitext.TSV) {
		return texts
	}
	texts[last].file.Role = Parallel
	return nil
}

// mayBeTabbedWords reports whether a new file has nothing but tabs to show that
// it holds both sides. Two such files are sides with tabs between their words.
func (s sample) mayBeTabbedWords() bool {
	l, name := s.file.Layout, strings.ToLower(BaseName(s.file.Name))
	return !s.tried && l != nil && l.Format == bitext.TSV && l.HeaderLine == 0 && !strings.HasSuffix(name, ".tsv") && !strings.HasSuffix(name, ".csv")
}
