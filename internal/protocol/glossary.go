package protocol

import (
	"phraselab/internal/message"
	"phraselab/internal/report"
)

// The methods for a glossary.
var (
	Terms       = Method[TermsRequest, TermPage]{"terms"}
	ExportTerms = Method[TermExportRequest, Exported]{"export-terms"}
)

// TermsShown is the size of a TermPage.
const TermsShown = 15

// A TermQuery chooses some terms of a glossary. Its JSON is part of links and workspace files.
type TermQuery struct {
	Search      string `json:"search,omitempty"`
	SeveralWays bool   `json:"severalWays,omitempty"` // only terms that are translated in more than one way
	Page        int    `json:"page,omitempty"`
}

// A TermsRequest asks for a page of a dataset's glossary.
type TermsRequest struct {
	Dataset string
	TermQuery
}

// A TermPage is a page of the terms that fit a query.
type TermPage struct {
	Rows  []report.Term
	Page  int
	Total int // that fit

	// These are of the whole glossary.
	Terms, Sentences int
	Notices          []message.Message
}

// A TermExportRequest asks for a dataset's glossary as a file.
type TermExportRequest struct {
	Dataset string
	report.GlossaryExport
}
