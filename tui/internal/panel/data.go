package panel

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/narrate"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/job"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

// Data picks built-in data, a drawing or a file, and goes on to its columns.
type Data struct {
	env             *view.Env
	builtins, files menu
	browsing        bool
	folder          string
	listing         *job.Memo[string, []folderEntry]
	failure         error
}

type folderEntry struct {
	name     string
	isFolder bool
	bytes    int64
}

// NewData returns the data picker, in the folder of the data that is open.
func NewData(env *view.Env) *Data {
	source := env.Work.Shown().Problem.Source
	return &Data{env: env, folder: filepath.Dir(source.Path()), listing: job.NewMemo[string, []folderEntry](env.Jobs, "Listing the folder")}
}

func (d *Data) page() *menu {
	if d.browsing {
		return &d.files
	}
	return &d.builtins
}

// Actions implements view.Panel.
func (d *Data) Actions() []ui.Action {
	other := map[bool]string{false: "files", true: "built-in"}[d.browsing]
	return append(d.page().actions("open"),
		ui.Bind("tab", "files, or built-in data", func() { d.browsing = !d.browsing }, "tab", "left", "right").Briefly(other),
		ui.Bind("backspace", "the folder above", func() { d.enter("..") }, "backspace"))
}

func (d *Data) open(data string) {
	d.env.Host.Close()
	if data != d.env.Work.Settings().Data {
		d.env.Work.Change(settings.Data, data)
	}
	d.env.Work.Change(settings.PanelName, string(settings.PanelColumns))
}

func (d *Data) enter(folder string) {
	d.browsing, d.folder, d.files.At = true, filepath.Join(d.folder, folder), 0
}

// View implements view.Panel.
func (d *Data) View(size ui.Size) ui.Block {
	style := d.env.Style
	tab := func(name string, browsing bool) ui.Block {
		pen := style.Muted
		if browsing == d.browsing {
			pen = style.Inverse
		}
		return ui.Word(pen.Write(" " + name + " ")).OnClick(func() { d.browsing = browsing })
	}
	tabs := ui.Beside(tab("Built in", false), ui.Blank(1, 1), tab("Files", true))
	if d.browsing {
		d.listFiles()
		folder, _ := filepath.Abs(d.folder) // without it the title is merely empty
		tabs = ui.Beside(tabs, ui.Word("  "+style.Muted.Write(ui.Shorten(text.Printable(folder), size.Width-tabs.Width-2))))
	} else {
		d.listBuiltins()
	}
	return ui.Stack(tabs.Widen(size.Width), ui.Blank(0, 1), d.page().view(style, size.Less(0, 2)))
}

func (d *Data) listBuiltins() {
	shown := d.env.Work.Shown()
	entries := []entry{{"columns…", "Of " + shown.Problem.Source.Label() + ", which is open now: choose what is fitted", func() { d.open(shown.Settings.Data) }}}
	for _, builtin := range datasets.Builtins() {
		entries = append(entries, entry{builtin.Name, builtin.Teaches, func() { d.open(analysis.BuiltinData(builtin.Name)) }})
	}
	for _, drawing := range d.env.Work.Drawings {
		if drawing.CSV != nil {
			entries = append(entries, entry{drawing.Name, "Drawn by you", func() { d.open(drawing.Data()) }})
		}
	}
	d.builtins.entries = entries
}

func (d *Data) listFiles() {
	folder := d.folder
	listing := d.listing.Get(folder, func(context.Context, job.Reporter[[]folderEntry]) ([]folderEntry, error) { return listFolder(folder) })
	d.failure = listing.Err
	entries := []entry{{"../", "the folder above", func() { d.enter("..") }}}
	for _, file := range listing.Value {
		if name := text.Printable(file.name); file.isFolder {
			entries = append(entries, entry{name + "/", "", func() { d.enter(file.name) }})
		} else {
			entries = append(entries, entry{name, fileSize(file.bytes), func() { d.open(asFile(filepath.Join(folder, file.name))) }})
		}
	}
	d.files.entries = entries
}

// asFile keeps a file that is called "-" or "default" from meaning something else.
func asFile(path string) string {
	if path == analysis.StandardInput || path == "default" {
		return "./" + path
	}
	return path
}

func listFolder(folder string) ([]folderEntry, error) {
	found, err := os.ReadDir(folder)
	var folders, files []folderEntry
	for _, item := range found {
		info, err := os.Stat(filepath.Join(folder, item.Name())) // follows links
		switch {
		case err != nil || strings.HasPrefix(item.Name(), "."):
		case info.IsDir():
			folders = append(folders, folderEntry{name: item.Name(), isFolder: true})
		case info.Mode().IsRegular():
			files = append(files, folderEntry{name: item.Name(), bytes: info.Size()})
		}
	}
	return slices.Concat(folders, files), err
}

func fileSize(bytes int64) string {
	if bytes < 1e6 {
		return fmt.Sprintf("%d kB", (bytes+999)/1000)
	}
	return text.Digits(float64(bytes)/1e6, 2) + " MB"
}

// Sentence implements view.Panel.
func (d *Data) Sentence() narrate.Sentence {
	builtins := datasets.Builtins()
	switch at := d.builtins.At - 1; {
	case d.browsing && d.failure != nil:
		return narrate.Sentence{Lead: "Cannot list this folder.", Body: d.failure.Error(), Warning: true}
	case !d.browsing && at >= 0 && at < len(builtins):
		return narrate.Sentence{Lead: builtins[at].Name + ".", Body: builtins[at].Credit + "."}
	}
	return narrate.Sentence{Lead: "Data.", Body: "Any delimited text, Excel workbook, ARFF or JSON will do, gzipped too. To type a path: :data and tab."}
}
