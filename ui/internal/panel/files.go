package panel

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"phraselab/internal/message"
	"phraselab/internal/protocol"
	"phraselab/internal/recipe"
	"phraselab/ui/internal/kit"
)

// SideName names the source or the target side, inside a sentence or an id.
func SideName(side int) string {
	if side == recipe.SourceSide {
		return "source"
	}
	return "target"
}

// FileUsedAs names a file after its use.
func FileUsedAs(use string, file protocol.File) g.Node {
	return h.Span(g.Text(use+" "), h.B(kit.UserText(file.Name)))
}

// FileTitle starts a file's row in a list, with its name and its size.
func FileTitle(file protocol.File) g.Node {
	return h.Span(h.Class("grow"), h.Strong(kit.UserText(file.Name)), kit.InlineHint(" "+message.Size(file.Size)))
}

// RoleMenu chooses the role of file i of a list.
func RoleMenu(
	page *kit.Page, i int, file protocol.File, roles []kit.Option[protocol.Role], choose func(protocol.Role),
) g.Node {
	return kit.Menu(page, kit.Nth("role", i), file.Role, roles, choose, h.Aria("label", "Role of "+file.Name))
}

// RemoveButton takes file i out of a list.
func RemoveButton(page *kit.Page, i int, file protocol.File, remove func()) g.Node {
	return page.Button(kit.Nth("remove", i), "Remove", remove, h.Aria("label", "Remove "+file.Name))
}

// EncodingMenu chooses the encoding of file i of a list.
func EncodingMenu(page *kit.Page, i int, file protocol.File, choose func(encoding string)) g.Node {
	return kit.Menu(page, kit.Nth("encoding", i), file.Encoding, encodings, choose,
		h.Class("quiet"), h.Aria("label", "Encoding of "+file.Name))
}

var encodings = []kit.Option[string]{
	{Value: "", Label: "Encoding: detect"},
	{Value: "utf-8", Label: "UTF-8 only"},
	{Value: "utf-16le", Label: "UTF-16LE"},
	{Value: "utf-16be", Label: "UTF-16BE"},
	{Value: "windows-1252", Label: "Western (Windows-1252)"},
	{Value: "iso-8859-15", Label: "Western (ISO-8859-15)"},
	{Value: "macintosh", Label: "Western (Mac)"},
	{Value: "windows-1250", Label: "Central European (Windows-1250)"},
	{Value: "iso-8859-2", Label: "Central European (ISO-8859-2)"},
	{Value: "windows-1251", Label: "Cyrillic (Windows-1251)"},
	{Value: "koi8-r", Label: "Cyrillic (KOI8-R)"},
	{Value: "windows-1253", Label: "Greek (Windows-1253)"},
	{Value: "windows-1254", Label: "Turkish (Windows-1254)"},
	{Value: "windows-1255", Label: "Hebrew (Windows-1255)"},
	{Value: "windows-1256", Label: "Arabic (Windows-1256)"},
	{Value: "windows-1257", Label: "Baltic (Windows-1257)"},
	{Value: "gb18030", Label: "Chinese (GB18030)"},
	{Value: "big5", Label: "Chinese (Big5)"},
	{Value: "shift_jis", Label: "Japanese (Shift JIS)"},
	{Value: "euc-jp", Label: "Japanese (EUC-JP)"},
	{Value: "euc-kr", Label: "Korean (EUC-KR)"},
}
