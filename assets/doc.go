// Package assets holds what is embedded in the program: the icon, the models, the demo recording and the lessons.
package assets
