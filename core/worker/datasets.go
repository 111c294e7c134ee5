package worker

import (
	"errors"
	"slices"
	"time"

	"phraselab/core/internal/job"
	"phraselab/core/internal/pool"
	"phraselab/core/worker/internal/call"
	"phraselab/core/worker/internal/identify"
	"phraselab/core/worker/internal/library"
	"phraselab/core/worker/internal/session"
	"phraselab/core/worker/internal/share"
	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
)

// datasets answers the questions of the Data tab.
type datasets struct {
	library  *library.Library
	sessions *session.Sessions
}

func (d datasets) register(h handlers) {
	handle(h, protocol.List, d.list)
	handle(h, protocol.Rename, d.rename)
	handle(h, protocol.Delete, d.delete)
	handle(h, protocol.Decide, d.decide)
	handle(h, protocol.Identify, d.identify)
	handle(h, protocol.Describe, d.describe)
	handle(h, protocol.Import, d.importFiles)
	handle(h, protocol.Example, d.example)
	handle(h, protocol.AddTestFiles, d.addTestFiles)
}

func (d datasets) list(c *call.Call, _ protocol.None) (protocol.Listing, error) {
	return d.library.List(c.Ctx)
}

func (d datasets) rename(c *call.Call, r protocol.RenameRequest) (protocol.Listing, error) {
	if err := d.library.Rename(c.Ctx, r.ID, r.Name); err != nil {
		return protocol.Listing{}, err
	}
	return d.library.List(c.Ctx)
}

func (d datasets) delete(c *call.Call, id string) (protocol.Listing, error) {
	if err := d.library.Delete(c.Ctx, id); err != nil {
		return protocol.Listing{}, err
	}
	d.sessions.Close(id)
	return d.library.List(c.Ctx)
}

func (d datasets) decide(c *call.Call, drop protocol.Drop) (protocol.Decision, error) {
	if len(drop.Files) == 1 && share.IsWorkspace(drop.Files[0].Name, c.Blobs[0]) {
		return protocol.Decision{Purpose: protocol.ForWorkspace}, nil
	}
	if len(drop.Files) == 1 && share.IsLesson(drop.Files[0].Name, c.Blobs[0]) {
		content, err := call.ReadAll(c.Blobs[0])
		return protocol.Decision{Purpose: protocol.ForLesson, Lesson: content}, err
	}
	return identify.Purpose(c, drop)
}

func (d datasets) identify(c *call.Call, files []protocol.File) ([]protocol.File, error) {
	// An import is likely to follow, and helpers can start while the files are looked at and the corpus is read.
	var scoring time.Duration
	for _, f := range files {
		scoring += job.ScoringTime(f.Name, f.Size)
	}
	c.Pool.Hire(c.Ctx, pool.Plan{Time: scoring}).Release()
	return files, identify.Roles(c, d.library, files)
}

func (d datasets) describe(c *call.Call, files []protocol.File) (protocol.Bundle, error) {
	var record protocol.Dataset
	decision, err := identify.Purpose(c, protocol.Drop{Files: files})
	if err != nil {
		return protocol.Bundle{}, err
	}
	if decision.Purpose == protocol.ForComparison {
		record.Kind = protocol.TestSet
		for _, f := range files {
			record.AddFile(f)
		}
		library.GroupRuns(record.Files)
	} else {
		if err := identify.Roles(c, d.library, files); err != nil {
			return protocol.Bundle{}, err
		}
		if lacking := protocol.Lacking(files); lacking != "" {
			return protocol.Bundle{}, errors.New("it lacks " + lacking)
		}
		record.Files = files
		record.Recipe = recipe.DefaultDataset()
	}
	record.Files = slices.DeleteFunc(record.Files, func(f protocol.File) bool { return f.Role == protocol.Unused })
	return record.Bundle(false), nil
}

func (d datasets) importFiles(c *call.Call, r protocol.ImportRequest) (protocol.Imported, error) {
	return d.sessions.Import(c, r, session.Inherited{})
}

func (d datasets) example(c *call.Call, _ protocol.None) (protocol.Listing, error) {
	if _, err := d.sessions.Open(c, protocol.ExampleID); err != nil {
		return protocol.Listing{}, err
	}
	return d.library.List(c.Ctx)
}

func (d datasets) addTestFiles(c *call.Call, r protocol.TestFilesRequest) (protocol.Listing, error) {
	if err := d.sessions.AddTestFiles(c, r); err != nil {
		return protocol.Listing{}, err
	}
	return d.library.List(c.Ctx)
}
