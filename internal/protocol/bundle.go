package protocol

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"net/url"
	"regexp"
	"slices"

	"phraselab/internal/recipe"
)

// The methods for sharing.
var (
	// Inline returns the bundle of the dataset with an id, with the content of its
	// files. It has no files if they are too large for a link.
	Inline = Method[string, Bundle]{"inline"}
	// Describe returns the bundle of a folder's files, with the roles that the page
	// would give them, and without those that it would not use.
	Describe      = Method[[]File, Bundle]{"describe"}
	OpenBundle    = Method[Bundle, Imported]{"open-bundle"}
	SiteExamples  = Method[None, Catalogue]{"site-examples"}
	SaveWorkspace = Method[WorkspaceRequest, None]{"save-workspace"}
	// OpenWorkspace imports the call's one blob, which has the given name.
	OpenWorkspace = Method[string, Imported]{"open-workspace"}
)

const (
	// InlineLimit is the most text that is even tried in a link.
	InlineLimit = 1 << 20
	// WorkspaceEnding ends the name of a workspace file.
	WorkspaceEnding = ".phraselab.zip"
)

// A WorkspaceRequest asks for a dataset as one file, with the page's settings for it.
type WorkspaceRequest struct{ ID, Settings string }

// A Catalogue is the content of a site's examples.json.
type Catalogue struct {
	Format   int            `json:"format"`
	Examples []Bundle       `json:"examples"`
	Lessons  []HostedLesson `json:"lessons,omitempty"`
}

// A Bundle says how to make a dataset again elsewhere. Share links, workspace files
// and lists of examples all hold bundles; docs/sharing.md has the format.
type Bundle struct {
	Kind    string         `json:"kind,omitempty"`
	Name    string         `json:"name"`
	Credit  string         `json:"credit,omitempty"`
	Example bool           `json:"example,omitempty"`
	Recipe  recipe.Dataset `json:"recipe"`
	Lenient recipe.Lenient `json:"lenient"`
	Decoded bool           `json:"decoded,omitempty"` // its files are UTF-8 by now, whatever their encoding says
	Files   []BundleFile   `json:"files"`
}

// A BundleFile has its content in one of four places: Path, Text, Bytes or URL.
type BundleFile struct {
	File
	Path  string `json:"path,omitempty"` // in a workspace file
	Text  string `json:"text,omitempty"`
	Bytes []byte `json:"bytes,omitempty"` // if it is not UTF-8
}

// IsHosted reports whether the file's content must be fetched.
func (f *BundleFile) IsHosted() bool {
	return f.Path == "" && f.Text == "" && f.Bytes == nil && f.URL != ""
}

const mostBundleFiles = 500

var (
	corpusRoles = []Role{
		SourceRole, TargetRole, TableRole, AlignmentRole, ParallelRole, TestSourceRole, TestReferenceRole,
	}
	testSetRoles = []Role{ReferenceRole, OutputRole, SourceRole, DocumentsRole, Unused}

	// No segment of a relative address starts with a dot, so it cannot leave the site.
	relativeURL = regexp.MustCompile(`^[\w%~+-][\w%~+.,=@&$-]*(/[\w%~+-][\w%~+.,=@&$-]*)*$`)
	hexHash     = regexp.MustCompile(`^[0-9a-f]{64}$`)
)

// Check returns an error if a bundle from outside makes no sense.
func (b *Bundle) Check() error {
	if b.Kind != "" && b.Kind != TestSet {
		return fmt.Errorf("it has data of the unknown kind %q", b.Kind)
	}
	if len(b.Files) == 0 || len(b.Files) > mostBundleFiles {
		return fmt.Errorf("it names %d files", len(b.Files))
	}
	taken := map[Role]bool{}
	for _, f := range b.Files {
		roleFits := slices.Contains(testSetRoles, f.Role)
		if b.Kind != TestSet {
			roleFits = slices.Contains(corpusRoles, f.Role) && !taken[f.Role]
		}
		if !roleFits || f.Size < 0 {
			return fmt.Errorf("the role or the size of %q is wrong", f.Name)
		}
		taken[f.Role] = true

		isAddress := originOf(f.URL) != "" || relativeURL.MatchString(f.URL)
		if f.URL != "" && (!isAddress || !hexHash.MatchString(f.SHA256)) {
			return fmt.Errorf("%q lacks a web address or a SHA-256", f.Name)
		}
	}
	return nil
}

// originOf returns the origin of an absolute web address, or else "".
func originOf(address string) string {
	u, err := url.Parse(address)
	if err != nil {
		return ""
	}
	isWeb := u.Scheme == "http" || u.Scheme == "https"
	if !isWeb || u.Host == "" || u.User != nil {
		return ""
	}
	return u.Scheme + "://" + u.Host
}

// Foreign returns the origins, other than that of a page's address, from which
// opening the bundle would fetch.
func (b *Bundle) Foreign(page string) []string {
	var origins []string
	for _, f := range b.Files {
		origin := originOf(f.URL)
		isForeign := f.IsHosted() && origin != "" && origin != originOf(page)
		if isForeign && !slices.Contains(origins, origin) {
			origins = append(origins, origin)
		}
	}
	return origins
}

// Size returns the size of all files.
func (b *Bundle) Size() int64 {
	var size int64
	for _, f := range b.Files {
		size += f.Size
	}
	return size
}

// Fingerprint is the same for bundles that give the same dataset.
func (b Bundle) Fingerprint() string {
	b.Name = ""
	b.Credit = ""
	data, _ := json.Marshal(b) // it has only strings and numbers
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:16])
}

// Bundle returns how to make the dataset again, without the content of any file.
// WithMade also lists the files that PhraseLab made.
func (d *Dataset) Bundle(withMade bool) Bundle {
	b := Bundle{Kind: d.Kind, Name: d.Name, Credit: d.Credit, Example: d.Example, Recipe: d.Recipe, Lenient: d.Lenient}
	for _, f := range d.Files {
		if f.Made && !withMade {
			continue
		}
		f.Preview = nil
		f.Layout = nil
		b.Files = append(b.Files, BundleFile{File: f})
	}
	return b
}

// Hosted reports whether every file that the dataset was given has a web address.
func (d *Dataset) Hosted() bool {
	return !slices.ContainsFunc(d.Files, func(f File) bool { return !f.Made && f.URL == "" })
}
