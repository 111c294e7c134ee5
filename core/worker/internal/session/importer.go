package session

import (
	"slices"
	"strings"

	"phraselab/core/internal/job"
	"phraselab/core/internal/text"
	"phraselab/core/worker/internal/call"
	"phraselab/core/worker/internal/identify"
	"phraselab/core/worker/internal/library"
	"phraselab/internal/message"
	"phraselab/internal/protocol"
)

// An importer takes a job as far as its scores, and gathers the record and the parts
// that will let it start from there another time.
type importer struct {
	call    *call.Call
	env     *job.Env
	library *library.Library
	given   []protocol.File // the request's

	dataset *job.Dataset
	record  protocol.Dataset
	files   storedFiles
	scores  protocol.Blob
	notices []message.Message
}

func newImporter(c *call.Call, lib *library.Library, given []protocol.File) *importer {
	im := &importer{call: c, env: c.Env(), library: lib, given: given, files: storedFiles{}}
	im.env.OnNotice = func(notice message.Message) {
		if notice != job.Untokenized { // the record says so, and the page offers the remedy
			im.notices = append(im.notices, notice)
		}
	}
	return im
}

func runImport(c *call.Call, lib *library.Library, r protocol.ImportRequest) (*importer, error) {
	im := newImporter(withJobProgress(c, r.Files), lib, r.Files)
	im.record = protocol.Dataset{Recipe: r.Recipe, Example: r.Example, Credit: r.Credit, Lenient: r.Lenient}

	roles := []protocol.Role{protocol.SourceRole, protocol.TargetRole, protocol.AlignmentRole, protocol.TableRole}
	switch {
	case im.hasMadeSides():
		roles = append(roles, protocol.ParallelRole)
	case im.has(protocol.ParallelRole):
		roles = []protocol.Role{protocol.ParallelRole, protocol.AlignmentRole, protocol.TableRole}
	}
	if err := im.open(roles...); err != nil {
		return nil, err
	}
	im.dataset = newDataset(&im.record, im.given, im.files)

	for _, stage := range []func() error{im.takeCorpus, im.takeTestFiles, im.takeAlignment, im.takeTable} {
		if err := stage(); err != nil {
			return nil, err
		}
	}
	im.record.Report.Notices = append(im.record.Report.Notices, im.unusedFiles()...)
	im.record.Name = nameFor(&im.record)
	return im, nil
}

func (im *importer) has(role protocol.Role) bool { return protocol.HasRole(im.given, role) }

// hasMadeSides reports whether a file with both sides comes with the sides that were once split
// from it, as in a workspace. Those are then the corpus: another release may split the file in
// another way, which the table would not fit.
func (im *importer) hasMadeSides() bool {
	given := protocol.Dataset{Files: im.given}
	return im.has(protocol.ParallelRole) && given.File(protocol.SourceRole).Made && given.File(protocol.TargetRole).Made
}

// open finds the content of those given files that have some roles.
func (im *importer) open(roles ...protocol.Role) error {
	for _, role := range roles {
		i := protocol.IndexOf(im.given, role)
		if i < 0 {
			continue
		}
		content, err := im.library.Content(im.call, im.given, i)
		if err != nil {
			return err
		}
		f := &im.given[i]
		if f.Preview == nil {
			block, _ := identify.FirstBlock(f.Name, content) // a fault shows when the whole is read
			f.Preview = identify.Preview(block)
		}
		im.files[role] = im.call.NewFileToStore(f.Name, role, content.Blob, content.Encoding)
	}
	return nil
}

// listGiven adds the given file that has a role to the record.
func (im *importer) listGiven(role protocol.Role) {
	im.record.Files = append(im.record.Files, im.given[protocol.IndexOf(im.given, role)])
}

// listMade adds a file that was made to the record.
func (im *importer) listMade(role protocol.Role, made *call.File) {
	im.files[role] = made
	listed := protocol.File{Name: made.Name(), Role: role, Size: made.Blob().Size(), Made: true}
	im.record.Files = append(im.record.Files, listed)
}

func (im *importer) takeCorpus() error {
	sides, err := im.dataset.Sides(im.env)
	if err != nil {
		return err
	}
	if im.hasMadeSides() {
		given := protocol.Dataset{Files: im.given}
		parallel := &im.given[protocol.IndexOf(im.given, protocol.ParallelRole)]
		content := library.Content{Blob: im.files[protocol.ParallelRole].Blob()}
		identify.RecoverLayout(im.call, parallel, content,
			given.File(protocol.SourceRole).Name, given.File(protocol.TargetRole).Name)
		im.listGiven(protocol.ParallelRole)
	}
	if sides.Layout == nil {
		im.listGiven(protocol.SourceRole)
		im.listGiven(protocol.TargetRole)
	} else {
		im.given[protocol.IndexOf(im.given, protocol.ParallelRole)].Layout = sides.Layout
		im.listGiven(protocol.ParallelRole)
		im.listMade(protocol.SourceRole, sides.Source.(*call.File))
		im.listMade(protocol.TargetRole, sides.Target.(*call.File))
	}

	c, err := im.dataset.Corpus(im.env)
	if err != nil {
		return err
	}
	im.record.Raw = !im.record.Recipe.Prepare.Tokenize && job.LooksUntokenized(c)
	return nil
}

var testRoles = []protocol.Role{protocol.TestSourceRole, protocol.TestReferenceRole}

// takeTestFiles keeps the files of a test set, if both are there.
func (im *importer) takeTestFiles() error {
	if !im.has(protocol.TestSourceRole) || !im.has(protocol.TestReferenceRole) {
		return nil
	}
	if err := im.open(testRoles...); err != nil {
		return err
	}
	for _, role := range testRoles {
		im.listGiven(role)
		err := im.files[role].Read(im.env, job.Reading{Verb: "Reading"}, func(r *text.Reader) error {
			err := r.Each(func(text.Block) error { return nil })
			im.notices = append(im.notices, r.Notices()...)
			return err
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// takeAlignment checks the user's alignment, or makes one if a table will need it.
func (im *importer) takeAlignment() error {
	if !im.has(protocol.AlignmentRole) && im.has(protocol.TableRole) {
		return nil
	}
	if !im.has(protocol.AlignmentRole) {
		if err := im.dataset.ForeseeTable(im.env); err != nil {
			return err
		}
	}
	links, err := im.dataset.Alignment(im.env)
	if err != nil {
		return err
	}
	if im.has(protocol.AlignmentRole) {
		im.listGiven(protocol.AlignmentRole)
		return nil
	}

	c, err := im.dataset.Corpus(im.env)
	if err != nil {
		return err
	}
	lines := im.call.NewBlob()
	if err := links.Write(lines, c); err != nil {
		return err
	}
	im.listMade(protocol.AlignmentRole, call.NewFile("alignment", protocol.AlignmentRole, lines.Blob(), ""))
	return nil
}

// takeTable scores the user's table, or one that is built.
func (im *importer) takeTable() error {
	scores, err := im.dataset.Scores(im.env) // first, so that a table is scored while it is built
	if err != nil {
		return err
	}
	table, err := im.dataset.Table(im.env)
	if err != nil {
		return err
	}
	if im.has(protocol.TableRole) {
		im.listGiven(protocol.TableRole)
	} else {
		im.listMade(protocol.TableRole, table.(*call.File))
	}

	im.record.Sentences = scores.N
	im.record.Sources = scores.Sources
	im.record.Report = scores.Summary
	im.record.Report.Notices = slices.Concat(im.notices, scores.Summary.Notices)

	part := im.call.NewBlob()
	if err := scores.Store(part); err != nil {
		return err
	}
	im.scores = part.Blob()
	return nil
}

// unusedFiles returns a notice for each of the user's files that the dataset does not have.
func (im *importer) unusedFiles() []message.Message {
	var notices []message.Message
	for _, f := range im.given {
		isUsed := f.Role != protocol.Unused && (f.Made || im.record.File(f.Role).Name == f.Name)
		if isUsed {
			continue
		}
		problem := "The file " + f.Name + " was not used"
		why := strings.TrimSuffix(strings.TrimPrefix(f.Note, f.Name+": "), ".")
		if why != "" {
			problem += ": " + why
		}
		notices = append(notices, message.Message{Problem: problem})
	}
	return notices
}

// parts returns what is to be stored with the record.
func (im *importer) parts() library.Parts {
	parts := library.Parts{}
	for role, file := range im.files {
		parts[string(role)] = file.Blob()
	}
	if im.scores != nil {
		parts[scoresPart] = im.scores
	}
	return parts
}
