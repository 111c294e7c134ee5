package termfile

import (
	"bufio"
	"cmp"
	"encoding/xml"
	"fmt"
	"io"
	"strings"

	"phraselab/internal/message"
	"phraselab/internal/recipe"
	"phraselab/internal/report"
)

// escaped returns a text for XML. A character that XML cannot hold becomes U+FFFD.
func escaped(text string) string {
	var out strings.Builder
	_ = xml.EscapeText(&out, []byte(text)) // a builder takes every write
	return out.String()
}

// unknownLanguages are well-formed codes that say “undetermined”, and yet tell the sides apart.
var unknownLanguages = recipe.Languages{recipe.SourceSide: "und-x-source", recipe.TargetSide: "und-x-target"}

const tbxHead = xml.Header + `<!DOCTYPE martif SYSTEM "TBXBasiccoreStructV02.dtd">
<martif type="TBX-Basic" xml:lang="%s">
  <martifHeader>
    <fileDesc>
      <sourceDesc>
        <p>Terms that PhraseLab has found in a parallel corpus.</p>
      </sourceDesc>
    </fileDesc>
    <encodingDesc>
      <p type="XCSURI">TBXBasicXCSV02.xcs</p>
    </encodingDesc>
  </martifHeader>
  <text>
    <body>
`

const tbxTail = `    </body>
  </text>
</martif>
`

// writeTBX writes TBX-Basic, as of ISO 30042:2008, which is the version that most tools read. An entry
// stands for one concept. A term's translations may be of different ones, so each pair is an entry.
func writeTBX(w io.Writer, rows []row, languages recipe.Languages) error {
	if len(rows) == 0 {
		return message.Message{Problem: "There are no terms to write, and a TBX file needs at least one"}
	}
	for side := range languages {
		languages[side] = cmp.Or(recipe.AsLanguage(languages[side]), unknownLanguages[side])
	}
	out := bufio.NewWriter(w)       // it keeps the first error for Flush
	fmt.Fprintf(out, tbxHead, "en") // the language of the notes
	for i, r := range rows {
		fmt.Fprintf(out, "      <termEntry id=\"t%d\">\n", i+1)
		fmt.Fprintf(out, "        <note>Sentence pairs with both terms: %d. Score: %.2f.</note>\n", r.Counts.Both, r.Score)
		for side, language := range languages {
			fmt.Fprintf(out, "        <langSet xml:lang=\"%s\">\n          <tig>\n", language)
			fmt.Fprintf(out, "            <term>%s</term>\n", escaped(r.wordings[side]))
			if r.status == report.Accepted {
				fmt.Fprintln(out, `            <termNote type="administrativeStatus">preferredTerm-admn-sts</termNote>`)
			}
			fmt.Fprintf(out, "            <descrip type=\"context\">%s</descrip>\n", escaped(r.example(side)))
			fmt.Fprint(out, "          </tig>\n        </langSet>\n")
		}
		fmt.Fprintln(out, "      </termEntry>")
	}
	fmt.Fprint(out, tbxTail)
	return out.Flush()
}
