package learn

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"ecglens/assets"
)

// Caution goes with every built-in lesson.
const Caution = "No clinician has checked this text."

const (
	ownGroup      = "Your lessons"
	largestLesson = 1 << 20 // bytes
)

// UserFolder returns where a teacher's own lessons are read from, or "" for a user with no home.
func UserFolder() string {
	folder, err := os.UserConfigDir()
	if err != nil {
		return ""
	}
	return filepath.Join(folder, "ecglens", "lessons")
}

// LoadAtlas returns the built-in lessons and those in a folder, which need not exist, with each group together.
// A file that cannot be used is left out, and gives a problem that names it.
func LoadAtlas(folder string) (lessons []Lesson, problems []error) {
	builtIn, _ := fs.Sub(assets.Lessons, "lessons") // the name is valid
	lessons, problems = readLessons(builtIn, "")
	if folder != "" {
		own, ownProblems := readLessons(os.DirFS(folder), folder)
		lessons, problems = append(lessons, own...), append(problems, ownProblems...)
	}
	rank := map[string]int{}
	for i, lesson := range slices.Backward(lessons) {
		rank[lesson.Group] = i
	}
	slices.SortStableFunc(lessons, func(a, b Lesson) int { return rank[a.Group] - rank[b.Group] })
	return lessons, problems
}

func readLessons(files fs.FS, folder string) (lessons []Lesson, problems []error) {
	entries, err := fs.ReadDir(files, ".")
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, []error{fmt.Errorf("the lessons in %s cannot be read: %w", folder, err)}
	}
	for _, entry := range entries {
		name := entry.Name()
		if !strings.EqualFold(path.Ext(name), ".toml") || strings.HasPrefix(name, ".") {
			continue
		}
		lesson, err := readLesson(files, name)
		if err != nil {
			problems = append(problems, fmt.Errorf("lesson %s was left out: %w", filepath.Join(folder, name), err))
			continue
		}
		if lesson.Group = cmp.Or(oneLine(lesson.Group), ownGroup); folder != "" {
			lesson.Path = filepath.Join(folder, name)
		}
		lessons = append(lessons, lesson)
	}
	return lessons, problems
}

func readLesson(files fs.FS, name string) (Lesson, error) {
	info, err := fs.Stat(files, name)
	if err != nil {
		return Lesson{}, err
	}
	if !info.Mode().IsRegular() || info.Size() > largestLesson {
		return Lesson{}, errors.New("it is not a text file of under 1 MB")
	}
	data, err := fs.ReadFile(files, name)
	if err != nil {
		return Lesson{}, err
	}
	return ParseLesson(data)
}

const template = `# A lesson for ECG Lens. Edit it, then choose Learn > Reload lessons.
version = 1
title = "My lesson"
summary = "What happens in the heart, in a sentence or two."
look_for = [
  "The first sign.",
  "The second sign.",
]
# With a reason, the lesson is part of the quiz.
# reason = "Why the marked beat has its class."

[synthetic]
rhythm = "pvc"     # 'ecglens synth --list' names the others
heart_rate = 45    # beats a minute
prematurity = 55   # per cent
qrs_width = 150    # ms
noise = 0.02       # mV

# For a real strip, use this section in place of [synthetic].
# [recording]
# file = "mitdb/119.hea"   # beside this file, or in ECG_DATA
# at = 62.5                # seconds; the nearest beat is marked
# class = "V"              # not needed if the recording is annotated
# qrs = [-80, 70]          # ms from the beat's peak; p and t likewise
`

// NewLessonFile writes a lesson to start from, under a name that is free, and returns its path.
func NewLessonFile(folder string) (string, error) {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return "", fmt.Errorf("cannot make the folder for lessons: %w", err)
	}
	for number := 1; ; number++ {
		name := filepath.Join(folder, fmt.Sprintf("lesson-%02d.toml", number))
		file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		if errors.Is(err, fs.ErrExist) {
			continue
		} else if err != nil {
			return "", err
		}
		_, err = file.WriteString(template)
		return name, errors.Join(err, file.Close())
	}
}
