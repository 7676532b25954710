package wire

const (
	// stepsToTrust is how many frames in a row a counter must rise by one before its jumps mean loss.
	// A starting Olimex board repeats stale runs of seven frames, then holds its counter at 0.
	stepsToTrust = 8
	// longestJump is the most frames taken as lost; beyond it the board has more likely restarted.
	longestJump = 4096
)

// frameCounter finds lost frames from their numbers.
type frameCounter struct {
	mask  uint32 // the counter's bits
	last  uint32
	steps int // rises by one, up to stepsToTrust

	// A frame whose number jumps waits for the next, which shows whether only that number was damaged.
	waiting       bool
	waitingNumber uint32
	waitingSample Sample
}

// add appends a frame's sample, after a lost one for each frame that is missing before it.
func (c *frameCounter) add(dst []Sample, number uint32, sample Sample) []Sample {
	if c.waiting {
		dst = c.resolve(dst, number)
	}
	switch step := c.stepTo(number); {
	case step == 1:
		c.steps = min(c.steps+1, stepsToTrust)
	case step == 0 || c.steps < stepsToTrust:
		c.steps = 0
	default:
		c.waiting, c.waitingNumber, c.waitingSample = true, number, sample
		return dst
	}
	c.last = number
	return append(dst, sample)
}

func (c *frameCounter) stepTo(number uint32) uint32 { return (number - c.last) & c.mask }

func (c *frameCounter) resolve(dst []Sample, following uint32) []Sample {
	c.waiting = false
	if c.stepTo(following) == 2 {
		c.last++
		return append(dst, c.waitingSample)
	}
	lost := c.stepTo(c.waitingNumber) - 1
	if lost > longestJump {
		lost = 1
	}
	c.last = c.waitingNumber
	return append(appendLost(dst, int(lost)), c.waitingSample)
}
