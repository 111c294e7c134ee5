package importer

import (
	"slices"

	"phraselab/internal/protocol"
	"phraselab/ui/internal/dataset"
)

// The labels of the buttons that give files the other purpose.
const (
	ToComparisonLabel = "Compare as reference and output instead"
	ToCorpusLabel     = "Use as a corpus instead"
)

// MayBeComparison reports whether the draft has only files that could be references and outputs.
func (d *Draft) MayBeComparison() bool {
	files := d.Request.Files
	isHalf := len(files) == 1 && files[0].Layout == nil && files[0].Note == ""
	return len(files) > 0 && !isHalf && !d.Request.Example && !slices.ContainsFunc(files, isTableOrAlignment)
}

// MayBeCorpus reports whether a test set is the user's own.
func MayBeCorpus(set *protocol.Dataset) bool { return !set.Example && len(set.Files) > 0 }

// ToComparison makes a comparison of the draft's files, in place of any corpus that was made of them.
func (im *Importer) ToComparison() {
	d := im.CurrentDraft()
	d.task.Drop()
	request := protocol.SetRequest{}
	if d.Done {
		request.Replaces = d.MadeID
	}
	hasReference := protocol.LookLikeOutputs(d.Request.Files)
	for _, file := range d.Request.Files {
		added := protocol.File{
			Name: file.Name, Size: file.Size, Encoding: file.Encoding, StoredIn: file.StoredIn, StoredPart: file.StoredPart,
		}
		if file.Role == protocol.TargetRole && !hasReference {
			added.Role = protocol.ReferenceRole
		}
		request.Added = append(request.Added, added)
	}
	im.library.SaveTestSet(request, func(id string) {
		im.forgetIfGone(request.Replaces)
		im.Draft = newDraft()
		im.compared = decided{id: id, reason: "you chose so"}
	}, d.blobs...)
}

// ToCorpus makes a corpus of the open test set's files. The test set goes if the corpus takes them all.
func (im *Importer) ToCorpus() {
	set := im.library.TestSet.Dataset
	im.library.LeaveLink()
	im.library.Reopen()
	im.library.AbandonExample()
	im.Draft.Discard()
	d := &im.Draft
	d.Request.Replaces = set.ID
	d.reason = "you chose so"
	for i, file := range set.Files {
		d.add(protocol.File{
			Name: file.Name, Size: file.Size, Encoding: file.Encoding, StoredIn: set.ID, StoredPart: set.PartOf(i),
		}, nil)
	}
	im.identify(Draft{})
}

// forgetIfGone drops the settings of a dataset that another has replaced.
func (im *Importer) forgetIfGone(id string) {
	if id != "" && !im.library.Listing.Has(id) {
		im.page.Host.Remember(dataset.OwnKey(id), "")
	}
}
