package comparetab

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/protocol"
	"phraselab/ui/internal/importer"
	"phraselab/ui/internal/kit"
	"phraselab/ui/internal/panel"
	"phraselab/ui/internal/tab"
)

// A fileList shows the test set's files, and takes pasted text as another.
type fileList struct {
	*tab.Env
	pastedName string
	pastedText string
	pastedRole protocol.Role
}

var (
	usedRoles = []kit.Option[protocol.Role]{
		{Value: protocol.OutputRole, Label: "Output"},
		{Value: protocol.ReferenceRole, Label: "Reference"},
		{Value: protocol.SourceRole, Label: "Source"},
		{Value: protocol.DocumentsRole, Label: "Documents"},
	}
	allRoles = slices.Concat(usedRoles, []kit.Option[protocol.Role]{{Value: protocol.Unused, Label: "Not used"}})
)

func (f *fileList) card() g.Node {
	set := f.Dataset()
	var rows g.Group
	for i, file := range set.Files {
		rows = append(rows, f.row(i, file))
	}
	showExample := func() { f.Library.ShowTestSet(protocol.ExampleSetID) }
	return kit.Card("outputs", "References and outputs",
		kit.Hint("Roles are first guessed from the files' names. "+
			"Outputs with the same system name count as runs of one system. "+
			"Files may hold text, scores or CoNLL-U parses, also as CSV, TSV, XLSX, JSON or XML. "+
			"A file of documents has each segment's document on a line, after its domain if it has one."),
		h.Ul(h.Class("files"), rows),
		f.pasteView(),
		g.If(set.ID != protocol.ExampleSetID,
			kit.Row(
				f.Page.Button("compare-anew", "Close, and show the example", showExample),
				g.If(importer.MayBeCorpus(set), f.Page.Button("files-to-corpus", importer.ToCorpusLabel, f.Importer.ToCorpus)))))
}

func (f *fileList) row(i int, file protocol.File) g.Node {
	setEncoding := func(encoding string) { f.change(i, func(file *protocol.File) { file.Encoding = encoding }) }
	setSystem := func(name string) { f.change(i, func(file *protocol.File) { file.System = cmp.Or(name, file.Name) }) }
	setRole := func(role protocol.Role) { f.change(i, func(file *protocol.File) { file.Role = role }) }
	remove := func() { f.Library.SaveTestSet(protocol.SetRequest{ID: f.Dataset().ID, Remove: file.Name}, nil) }
	systemBox := h.Input(h.Type("text"), h.Value(file.SystemName()), h.Aria("label", "System of "+file.Name),
		f.Page.On("change", kit.Nth("system-name", i), setSystem))
	return h.Li(h.Class("row"),
		panel.FileTitle(file),
		panel.EncodingMenu(f.Page, i, file, setEncoding),
		g.If(file.Role == protocol.OutputRole, systemBox),
		panel.RoleMenu(f.Page, i, file, allRoles, setRole),
		panel.RemoveButton(f.Page, i, file, remove))
}

// change saves a change to file i of the test set.
func (f *fileList) change(i int, apply func(*protocol.File)) {
	set := f.Dataset()
	apply(&set.Files[i])
	f.Library.SaveTestSet(protocol.SetRequest{ID: set.ID, Files: set.Files}, nil)
}

func (f *fileList) pasteView() g.Node {
	page := f.Page
	textBox := h.Textarea(h.Rows("6"), h.Dir("auto"),
		h.Aria("label", "Segments, one to a line"), h.Placeholder("One segment to a line"),
		page.On("input", "pasted", func(typed string) { f.pastedText = typed }),
		g.Text("\n"+f.pastedText)) // a browser drops one line feed here
	nameBox := h.Input(h.Type("text"), h.Value(f.pastedName),
		page.On("input", "pasted-name", func(typed string) { f.pastedName = typed }))
	return kit.Folded("paste", "Paste text instead of a file",
		textBox,
		kit.Row(
			kit.Field("Name", nameBox),
			kit.Field("Role", kit.MenuFor(page, "pasted-role", &f.pastedRole, usedRoles)),
			page.Button("add-pasted", "Add", f.addPasted, h.Class("primary"), kit.DisabledIf(f.nothingPasted()))))
}

func (f *fileList) nothingPasted() bool { return strings.TrimSpace(f.pastedText) == "" }

func (f *fileList) addPasted() {
	if f.nothingPasted() {
		return
	}
	number := len(f.Dataset().Files) + 1
	if f.Dataset().ID == protocol.ExampleSetID { // it starts a new test set
		number = 1
	}
	file := protocol.File{
		Name: cmp.Or(strings.TrimSpace(f.pastedName), "Pasted "+strconv.Itoa(number)),
		Role: f.pastedRole,
		Size: int64(len(f.pastedText)),
	}
	f.Library.AddOutputs([]protocol.File{file}, []protocol.Blob{protocol.Bytes(f.pastedText)})
	f.pastedName, f.pastedText = "", ""
}
