// Package fetching is File > PhysioNet: the MIT-BIH records with what each shows, to download and open.
// Opening the dialog uses no network. Only its download buttons do.
package fetching

import (
	"context"
	"errors"
	"fmt"
	"net/url"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	fynetheme "fyne.io/fyne/v2/theme"

	"ecglens/app/physionet"
	"ecglens/app/settings"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/workspace"
)

// folderKey is the data folder that the user chose in the dialog, if any.
var folderKey = settings.Key[string]{Name: "physionet_folder"}

type catalogue struct {
	ws      *workspace.Workspace
	address string
	cases   []physionet.Case
	task    *workspace.Task // the download under way, or nil

	dialog *parts.Dialog
	table  *parts.Table
	place  *parts.Text
	all    *parts.Button
}

// Install adds the menu item. Address is where downloads come from: see physionet.Address.
func Install(ws *workspace.Workspace, address string) { install(ws, address) }

func install(ws *workspace.Workspace, address string) *catalogue {
	c := &catalogue{ws: ws, address: address, cases: physionet.Cases()}
	ws.AddCommand(workspace.Command{Menu: workspace.FileMenu, Label: "PhysioNet…", Order: 130, Run: c.show})
	return c
}

func (c *catalogue) folder() string {
	if chosen := folderKey.Get(c.ws.Settings); chosen != "" {
		return chosen
	}
	return physionet.DataFolder()
}

func (c *catalogue) show() {
	columns := []parts.TableColumn{{Title: "Record", Width: 1}, {Title: "What it shows", Width: 7.5}, {Title: "On this computer", Width: 2}}
	c.table = parts.NewTable(columns, func() int { return len(c.cases) }, c.row)
	c.table.Highlight(0)
	c.place = parts.NewText("")
	c.place.Shrink = true
	c.table.OnSelected = func(int) { c.nameAction() }
	c.all = parts.NewButton("Download all 48 (about 100 MB)", fynetheme.DownloadIcon(), func() {
		if err := c.download(nil, false); err != nil {
			c.dialog.Complain(err.Error())
		} else {
			c.dialog.Close()
		}
	})
	source := c.address
	if address, err := url.Parse(c.address); err == nil && address.Host != "" {
		source = address.Host
	}
	intro := parts.NewParagraph(fmt.Sprintf("The %s (%s; ODC-By 1.0): half-hour recordings whose beats cardiologists labelled. "+
		"A record that is not on this computer is downloaded from %s, about 2 MB, and checked against its published checksum. "+
		"Nothing else in this program uses the network.", physionet.MITBIH.Title, physionet.MITBIH.Credit, source))
	change := parts.NewTool("Change…", fynetheme.FolderIcon(), func() {
		c.ws.ChooseFolder("Choose the data folder", func(path string) {
			workspace.Remember(c.ws, folderKey, path)
			c.showFolder()
		})
	})
	c.dialog = &parts.Dialog{
		Title: "Real cases from PhysioNet", Size: fyne.NewSize(760, 560), Focus: c.table, Extra: []fyne.CanvasObject{c.all},
		Content: container.NewBorder(intro, parts.Row(c.place, c.place, change), nil, nil, c.table),
		Action:  "Open", OnAction: c.openSelected,
	}
	c.ws.ShowDialog(c.dialog)
	c.showFolder()
}

func (c *catalogue) showFolder() {
	c.place.SetText("Data folder: " + c.folder())
	c.table.Refresh()
	c.nameAction()
}

// nameAction makes the main button say whether it will use the network.
func (c *catalogue) nameAction() {
	if _, present := physionet.MITBIH.Header(c.folder(), c.selected()); present {
		c.dialog.SetAction("Open")
	} else {
		c.dialog.SetAction("Download and open")
	}
}

func (c *catalogue) selected() string { return c.cases[max(c.table.Selected(), 0)].Record }

func (c *catalogue) row(i int) []parts.Cell {
	state := ""
	if _, present := physionet.MITBIH.Header(c.folder(), c.cases[i].Record); present {
		state = "yes"
	}
	return []parts.Cell{{Text: c.cases[i].Record, Bold: true}, {Text: c.cases[i].Shows}, {Text: state}}
}

func (c *catalogue) openSelected() error {
	record := c.selected()
	if header, present := physionet.MITBIH.Header(c.folder(), record); present {
		c.ws.OpenPath(header)
		return nil
	}
	return c.download([]string{record}, false)
}

// download fetches one record and opens it, or with no records fetches all.
func (c *catalogue) download(records []string, replace bool) error {
	if c.task != nil {
		return errors.New("a download is under way: wait for it, or cancel it in the status bar")
	}
	request := physionet.Request{Address: c.address, Database: physionet.MITBIH, Records: records, Folder: c.folder(), Replace: replace}
	c.task = c.ws.Go("Downloading from PhysioNet", func(ctx context.Context, progress func(float64)) error {
		request.Progress = progress
		_, err := physionet.Fetch(ctx, request)
		return err
	}, func(err error) {
		c.task = nil
		c.conclude(request, err)
	})
	return nil
}

func (c *catalogue) conclude(request physionet.Request, err error) {
	switch {
	case workspace.Cancelled(err):
		c.ws.Say("Download cancelled. The records that had finished are kept.")
	case errors.Is(err, physionet.ErrDiffers):
		c.ws.Confirm("Replace changed files?", parts.Sentence(err.Error())+" Others may differ too.", "Replace them", func() {
			c.ws.ShowError(c.download(request.Records, true))
		})
	case err != nil:
		c.ws.ShowMessage("The download failed", parts.Sentence(err.Error())+" The records that had finished are kept.")
	case len(request.Records) == 0:
		c.ws.Say("All the records are in " + request.Folder + ", with the right checksums.")
	default:
		header, _ := physionet.MITBIH.Header(request.Folder, request.Records[0])
		c.ws.OpenPath(header)
	}
}
