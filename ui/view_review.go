package ui

import "ecglens/ui/internal/review"

func init() { register(review.Add) }
