package learn

import (
	"context"
	"errors"

	"ecglens/app/learn"
	"ecglens/app/picture"
)

// portray makes one side's portrait in the background.
func (c *compare) portray(side int) {
	choice := &c.choices[side]
	portray, err := c.portrayer(choice.source)
	if err != nil {
		choice.worker.stop()
		c.pair.set(side, nil, err.Error())
		return
	}
	var portrait *learn.Portrait
	choice.worker.replace("", func(context.Context, func(float64)) (err error) {
		portrait, err = portray()
		return err
	}, func(err error) {
		if err != nil {
			c.pair.set(side, nil, err.Error())
		} else {
			c.pair.set(side, portrait, "")
		}
	})
}

// portrayer returns the background job that makes a source's portrait, or what the user must do first.
func (c *compare) portrayer(source int) (func() (*learn.Portrait, error), error) {
	if source >= fromLessons {
		lesson := c.view.lessons[source-fromLessons]
		return func() (*learn.Portrait, error) {
			strip, err := lesson.Strip()
			if err != nil {
				return nil, err
			}
			if lesson.Synthetic != nil {
				lesson.Title += ", synthetic"
			}
			return strip.Portray(lesson.Title, picture.Kinds()...)
		}, nil
	}
	if kept := c.kept; source == fromKept {
		if kept == nil {
			return nil, errors.New("press K to keep the right-hand beat")
		}
		return func() (*learn.Portrait, error) { return kept, nil }, nil
	}
	specimen, ok := selectedBeat(c.view.ws)
	if !ok {
		return nil, errors.New("select a beat in an open recording")
	}
	if source == fromNearestNormal {
		if specimen, ok = specimen.NearestNormal(); !ok {
			return nil, errors.New("no other beat is labelled N")
		}
	}
	title := beatTitle(c.view.ws, specimen)
	return func() (*learn.Portrait, error) { return specimen.Portray(title, picture.Kinds()...) }, nil
}
