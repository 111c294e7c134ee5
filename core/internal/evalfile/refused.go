package evalfile

import (
	"context"

	"phraselab/core/internal/foreign"
)

// refusedFormat is the structured files that are not read. Scored as prose, their markup would
// match in all files, and hide any difference.
var refusedFormat = format{
	detect: func(in input) bool { return foreign.Find(textsOf(in.sample)) != nil },
	read: func(_ context.Context, in input) ([]*File, error) {
		found := foreign.Find(textsOf(in.sample))
		return nil, in.fault(0, "this is "+found.Name+", which cannot be compared as it stands",
			found.Convert+". To score it all the same, choose text as the kind of input (--input text)")
	},
}
