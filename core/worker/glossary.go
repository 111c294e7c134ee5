package worker

import (
	"io"

	"phraselab/core/internal/termfile"
	"phraselab/core/worker/internal/browse"
	"phraselab/core/worker/internal/call"
	"phraselab/core/worker/internal/session"
	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// glossaries answers the questions of the Glossary tab.
type glossaries struct{ sessions *session.Sessions }

func (g glossaries) register(h handlers) {
	handle(h, protocol.Terms, g.terms)
	handle(h, protocol.ExportTerms, g.export)
}

func (g glossaries) of(c *call.Call, dataset string) (*report.Glossary, error) {
	s, err := g.sessions.Open(c, dataset)
	if err != nil {
		return nil, err
	}
	return s.Dataset.Glossary(c.Env(), recipe.DefaultGlossaryNoise)
}

func (g glossaries) terms(c *call.Call, r protocol.TermsRequest) (protocol.TermPage, error) {
	glossary, err := g.of(c, r.Dataset)
	if err != nil {
		return protocol.TermPage{}, err
	}
	found := browse.Terms(glossary, r.TermQuery)
	page := protocol.TermPage{
		Page:      browse.NearestPage(r.Page, len(found), protocol.TermsShown),
		Total:     len(found),
		Terms:     len(glossary.Terms),
		Sentences: glossary.Sentences,
		Notices:   glossary.Notices,
	}
	for _, term := range first(protocol.TermsShown, found[page.Page*protocol.TermsShown:]) {
		page.Rows = append(page.Rows, *term)
	}
	return page, nil
}

func (g glossaries) export(c *call.Call, r protocol.TermExportRequest) (protocol.Exported, error) {
	glossary, err := g.of(c, r.Dataset)
	if err != nil {
		return protocol.Exported{}, err
	}
	var written termfile.Written
	err = c.Save(false, func(w io.Writer) (err error) {
		written, err = termfile.Write(w, glossary, r.GlossaryExport)
		return err
	})
	return protocol.Exported{Notices: written.Notices}, err
}
