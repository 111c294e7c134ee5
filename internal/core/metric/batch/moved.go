package batch

import "phraselab/internal/core/batch"

type Runner = batch.Runner
type Worker = batch.Worker
