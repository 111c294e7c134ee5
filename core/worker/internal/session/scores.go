package session

import (
	"phraselab/core/internal/job"
	"phraselab/core/worker/internal/call"
	"phraselab/internal/message"
	"phraselab/internal/protocol"
)

// scoresPart holds a dataset's scores, in the format that docs/storage.md describes.
const scoresPart = "scores"

func readScores(part protocol.Blob, record *protocol.Dataset, table *call.File) (*job.Scores, error) {
	data, err := call.ReadAll(part)
	if err != nil {
		return nil, err
	}
	if table != nil {
		outline := job.ScoresOutline{Sentences: record.Sentences, Sources: record.Sources, Summary: record.Report}
		if scores, ok := job.ReadScores(data, outline, table); ok {
			return scores, nil
		}
	}
	return nil, message.Message{
		Problem: "The stored scores of “" + record.Name + "” are damaged",
		Remedy:  "Delete the dataset, and drop its files again",
	}
}
