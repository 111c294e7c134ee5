// Package session opens stored datasets as jobs, and imports new ones.
package session

import (
	"context"

	"phraselab/core/internal/job"
	"phraselab/core/internal/lazy"
	"phraselab/core/worker/internal/browse"
	"phraselab/core/worker/internal/call"
	"phraselab/core/worker/internal/library"
	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/internal/storage"
)

// A Session is an open dataset: its scores in memory, its text in blobs, and what
// has been worked out from them.
type Session struct {
	Record  protocol.Dataset // as it was when it was opened
	Dataset *job.Dataset
	List    browse.List

	store      storage.Store
	experiment lazy.Keyed[division, *job.Experiment]
}

// Sessions has the one dataset that is open, since each may take much of the memory.
type Sessions struct {
	library *library.Library
	current lazy.Keyed[string, *Session]
}

// New returns sessions for the datasets of a library.
func New(lib *library.Library) *Sessions { return &Sessions{library: lib} }

// Open returns the session of a dataset.
func (all *Sessions) Open(c *call.Call, id string) (*Session, error) {
	return all.current.Get(id, func() (*Session, error) {
		if err := c.Begin("Opening the dataset"); err != nil {
			return nil, err
		}
		record, store, err := all.library.Find(c.Ctx, id)
		if id == protocol.ExampleID && err != nil {
			return all.buildExample(c)
		}
		if err != nil {
			return nil, err
		}
		dataset, err := restore(c.Ctx, &record, store)
		if err != nil {
			return nil, err
		}
		return all.newSession(record, store, dataset), nil
	})
}

// Close frees the memory of a dataset, if it is the open one.
func (all *Sessions) Close(id string) { all.current.Drop(id) }

func (all *Sessions) newSession(record protocol.Dataset, store storage.Store, dataset *job.Dataset) *Session {
	dataset.UseCache(all.library.Cache(store, record.ID))
	return &Session{Record: record, Dataset: dataset, store: store}
}

// storedFiles are a dataset's files, by role.
type storedFiles map[protocol.Role]*call.File

// get returns the file that has a role, or nil.
func (files storedFiles) get(role protocol.Role) job.File {
	if f, ok := files[role]; ok {
		return f
	}
	return nil // and not a nil *call.File, which would pass for a file
}

func fetchFiles(ctx context.Context, record *protocol.Dataset, store storage.Store) (storedFiles, error) {
	files := storedFiles{}
	for _, f := range record.Files {
		blob, err := store.Part(ctx, record.ID, string(f.Role))
		if err != nil {
			return nil, err
		}
		files[f.Role] = call.NewFile(f.Name, f.Role, blob, "")
	}
	return files, nil
}

// restore returns the job of a stored dataset, with its stored scores.
func restore(ctx context.Context, record *protocol.Dataset, store storage.Store) (*job.Dataset, error) {
	files, err := fetchFiles(ctx, record, store)
	if err != nil {
		return nil, err
	}
	part, err := store.Part(ctx, record.ID, scoresPart)
	if err != nil {
		return nil, err
	}
	scores, err := readScores(part, record, files[protocol.TableRole])
	if err != nil {
		return nil, err
	}
	delete(files, protocol.ParallelRole) // its two sides are stored too
	dataset := newDataset(record, record.Files, files)
	dataset.RestoreScores(scores)
	return dataset, nil
}

// newDataset returns the job for a record's settings and some files, which are
// described by those of a list that have the same roles.
func newDataset(record *protocol.Dataset, listed []protocol.File, files storedFiles) *job.Dataset {
	described := protocol.Dataset{Files: listed}
	inputs := job.Files{
		Source:        files.get(protocol.SourceRole),
		Target:        files.get(protocol.TargetRole),
		Parallel:      files.get(protocol.ParallelRole),
		Alignment:     files.get(protocol.AlignmentRole),
		Table:         files.get(protocol.TableRole),
		AlignmentMade: described.File(protocol.AlignmentRole).Made,
		TableMade:     described.File(protocol.TableRole).Made,
	}
	settings := job.Settings{
		Recipe:  record.Recipe,
		Choice:  described.File(protocol.ParallelRole).Choice,
		Lenient: record.Lenient,
	}
	if inputs.Table != nil && !inputs.TableMade {
		// Beside the user's own table, the page does not show how one would be built.
		settings.Recipe = recipe.DefaultDataset()
		settings.Recipe.Prepare = record.Recipe.Prepare
	}
	return job.NewDataset(inputs, settings)
}

// View returns a dataset's table under a rule.
func (all *Sessions) View(c *call.Call, selection protocol.Selection) (*Session, browse.View, error) {
	s, err := all.Open(c, selection.Dataset)
	if err != nil {
		return nil, browse.View{}, err
	}
	view := browse.View{Dataset: s.Dataset}
	if view.Classes, err = selection.Classes.For(s.Record.Report.Linked); err != nil {
		return nil, browse.View{}, err
	}
	view.Selection, err = s.Dataset.Select(c.Env(), selection.Rule, view.Classes)
	return s, view, err
}
