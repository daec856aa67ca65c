// Package dialog holds the panels in which something is chosen or looked up: data, columns, files, lessons, keys.
package dialog

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/job"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

// Data picks built-in data, a drawing or a file, and goes on to its columns.
type Data struct {
	env             *view.Env
	builtins, files ui.Menu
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

func (d *Data) page() *ui.Menu {
	if d.browsing {
		return &d.files
	}
	return &d.builtins
}

// Actions implements view.Panel.
func (d *Data) Actions() []ui.Action {
	other := map[bool]string{false: "files", true: "built-in"}[d.browsing]
	return append(d.page().Actions("open"),
		ui.Bind("tab", "files, or built-in data", func() { d.browsing = !d.browsing }, "tab", "left", "right").Briefly(other),
		ui.Bind("backspace", "the folder above", func() { d.enter("..") }, "backspace"))
}

func (d *Data) open(data string) {
	d.env.Host.Close()
	if work := d.env.Work; data != work.Settings().Data || work.Shown().Problem.Source.Changed() {
		d.env.Work.Change(settings.Data, data)
	}
	if !d.env.Work.Settings().Read.Distances {
		d.env.Work.Change(settings.PanelName, string(settings.PanelColumns))
	}
}

func (d *Data) enter(folder string) {
	d.browsing, d.folder, d.files.At = true, filepath.Join(d.folder, folder), 0
}

// Update implements view.Panel.
func (d *Data) Update() {
	if d.browsing {
		d.listFiles()
	} else {
		d.listBuiltins()
	}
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
		folder, _ := filepath.Abs(d.folder) // without it the title is merely empty
		tabs = ui.Beside(tabs, ui.Word("  "+style.Muted.Write(ui.Shorten(text.Printable(folder), size.Width-tabs.Width-2))))
	}
	return ui.Stack(tabs.Widen(size.Width), ui.Blank(0, 1), d.page().View(style, size.Less(0, 2)))
}

func (d *Data) listBuiltins() {
	shown := d.env.Work.Shown()
	items := []ui.Item{{Name: "columns…", About: "Of " + shown.Problem.Source.Label() + ", which is open now: choose what is fitted", Open: func() { d.open(shown.Settings.Data) }}}
	for _, builtin := range datasets.Builtins() {
		items = append(items, ui.Item{Name: builtin.Name, About: builtin.Teaches, Open: func() { d.open(analysis.BuiltinData(builtin.Name)) }})
	}
	for _, drawing := range d.env.Work.Drawings {
		if drawing.CSV != nil {
			items = append(items, ui.Item{Name: drawing.Name, About: "Drawn by you", Open: func() { d.open(drawing.Data()) }})
		}
	}
	d.builtins.SetItems(items)
}

func (d *Data) listFiles() {
	folder := d.folder
	listing := d.listing.Request(folder, func(context.Context, job.Reporter[[]folderEntry]) ([]folderEntry, error) { return listFolder(folder) })
	d.failure = listing.Err
	items := []ui.Item{{Name: "../", About: "the folder above", Open: func() { d.enter("..") }}}
	for _, file := range listing.Value {
		if name := text.Printable(file.name); file.isFolder {
			items = append(items, ui.Item{Name: name + "/", About: "", Open: func() { d.enter(file.name) }})
		} else {
			items = append(items, ui.Item{Name: name, About: fileSize(file.bytes), Open: func() { d.open(asFile(filepath.Join(folder, file.name))) }})
		}
	}
	d.files.SetItems(items)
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
func (d *Data) Sentence() doc.Sentence {
	builtins := datasets.Builtins()
	switch at := d.builtins.At - 1; {
	case d.browsing && d.failure != nil:
		return doc.Sentence{Lead: "Cannot list this folder.", Body: d.failure.Error(), Warning: true}
	case !d.browsing && at >= 0 && at < len(builtins):
		return doc.Sentence{Lead: builtins[at].Name + ".", Body: builtins[at].Credit + "."}
	}
	return doc.Sentence{Lead: "Data.", Body: "Any delimited text, Excel workbook, ARFF or JSON will do, gzipped too. To type a path: :data and tab."}
}
