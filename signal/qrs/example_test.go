package qrs_test

import (
	"fmt"
	"log"
	"slices"

	"ecglens/signal/internal/ecgtest"
	"ecglens/signal/qrs"
)

func ExampleDetector() {
	samples := ecgtest.Heart{Seconds: 4, Rate: 250, BPM: 60}.Draw().Samples
	detector, err := qrs.New(250)
	if err != nil {
		log.Fatal(err)
	}
	for block := range slices.Chunk(samples, 25) {
		for _, beat := range detector.Push(block) {
			fmt.Printf("%.1f s\n", float64(beat.Sample)/250)
		}
	}
	fmt.Println(len(detector.Flush()), "more at the end")
	// Output:
	// 0.3 s
	// 1.3 s
	// 2.3 s
	// 3.3 s
	// 0 more at the end
}
