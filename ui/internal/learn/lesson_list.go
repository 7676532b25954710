package learn

import (
	"slices"

	"ecglens/app/learn"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/theme"
)

// lessonList is the atlas's table of contents, with a heading over each group.
type lessonList struct {
	table *parts.Table
	rows  []lessonRow
	shown int // the row of the lesson on display
}

type lessonRow struct {
	text   string
	lesson int // its index, or groupHeading
}

const groupHeading = -1

func newLessonList(chosen func(lesson int)) *lessonList {
	l := &lessonList{}
	l.table = parts.NewTable([]parts.TableColumn{{Width: 1}}, func() int { return len(l.rows) }, func(i int) []parts.Cell {
		if l.rows[i].lesson == groupHeading {
			return []parts.Cell{{Text: l.rows[i].text, Bold: true, Color: theme.Scheme().Muted}}
		}
		return []parts.Cell{{Text: "  " + l.rows[i].text}}
	})
	l.table.OnSelected = func(row int) {
		// A heading stands for its first lesson, unless the Up key has just come from there.
		if l.rows[row].lesson == groupHeading && row > 0 && row == l.shown-1 {
			row--
		} else if l.rows[row].lesson == groupHeading {
			row++
		}
		chosen(l.rows[row].lesson)
	}
	return l
}

func (l *lessonList) show(lessons []learn.Lesson, current int) {
	l.rows = l.rows[:0]
	for i, lesson := range lessons {
		if i == 0 || lesson.Group != lessons[i-1].Group {
			l.rows = append(l.rows, lessonRow{lesson.Group, groupHeading})
		}
		l.rows = append(l.rows, lessonRow{lesson.Title, i})
	}
	l.shown = slices.IndexFunc(l.rows, func(row lessonRow) bool { return row.lesson == current })
	l.table.Highlight(l.shown)
}
