package synth

// The outlines, each as lead II and then lead V1.
var (
	// Upright in II; in V1 the right atrium comes towards the lead and the left goes away.
	sinusP = newOutline(
		knots{0, 0, 0.25, 0.08, 0.52, 0.14, 0.78, 0.075, 1, 0},
		knots{0, 0, 0.3, 0.06, 0.7, -0.05, 1, 0})
	// A focus low in the atria sends the wave upwards, away from II.
	ectopicP = newOutline(
		knots{0, 0, 0.45, -0.12, 0.8, -0.01, 1, 0},
		knots{0, 0, 0.5, 0.08, 1, 0})
	// Typical flutter: a slow fall and a quick return in II, separate humps in V1.
	sawtooth = newOutline(
		knots{0, 0.11, 0.2, 0.065, 0.45, -0.01, 0.7, -0.16, 1, 0.11},
		knots{0, -0.03, 0.45, -0.03, 0.72, 0.11, 1, -0.03})

	// qRs in II and rS in V1.
	normal = newForm(
		newOutline(
			knots{0, 0, 0.15, -0.08, 0.32, 0.6, 0.45, 1.25, 0.57, 0.55, 0.72, -0.24, 0.88, -0.05, 1, 0},
			knots{0, 0, 0.22, 0.2, 0.38, -0.35, 0.52, -0.95, 0.76, -0.25, 1, 0.03}),
		newOutline(
			knots{0, 0, 0.28, 0.03, 0.48, 0.15, 0.67, 0.32, 0.85, 0.11, 1, 0},
			knots{0, 0.03, 0.28, 0.05, 0.62, 0.11, 1, 0}), false)

	// No septal q, and a notched R in II; a deep broad S in V1. ST and T point the other way.
	leftBlock = newForm(
		newOutline(
			knots{0, 0, 0.16, 0.25, 0.34, 0.82, 0.46, 0.74, 0.6, 0.92, 0.82, 0.22, 1, -0.07},
			knots{0, 0, 0.08, 0.05, 0.24, -0.8, 0.45, -1.7, 0.72, -0.75, 1, 0.15}),
		newOutline(
			knots{0, -0.07, 0.28, -0.11, 0.62, -0.26, 0.84, -0.09, 1, 0},
			knots{0, 0.15, 0.28, 0.28, 0.62, 0.58, 0.84, 0.2, 1, 0}), false)

	// A normal start, then the late right ventricle: a slurred S in II and rsR' in V1, whose T is inverted.
	rightBlock = newForm(
		newOutline(
			knots{0, 0, 0.1, -0.07, 0.2, 0.5, 0.29, 1.05, 0.38, 0.4, 0.5, -0.3, 0.66, -0.36, 0.85, -0.2, 1, 0},
			knots{0, 0, 0.15, 0.28, 0.35, -0.36, 0.52, 0.55, 0.68, 1.05, 0.85, 0.4, 1, -0.04}),
		newOutline(
			knots{0, 0, 0.28, 0.04, 0.48, 0.15, 0.66, 0.29, 0.85, 0.1, 1, 0},
			knots{0, -0.04, 0.28, -0.09, 0.63, -0.27, 0.85, -0.09, 1, 0}), false)

	// A focus in the right ventricle's outflow tract: a slurred tall R in II, QS in V1, and discordant ST and T.
	ventricular = newForm(
		newOutline(
			knots{0, 0, 0.16, 0.3, 0.32, 1.2, 0.46, 1.85, 0.62, 1.3, 0.8, 0.3, 1, -0.2},
			knots{0, 0, 0.2, -0.45, 0.44, -1.5, 0.58, -1.25, 0.8, -0.35, 1, 0.17}),
		newOutline(
			knots{0, -0.2, 0.28, -0.38, 0.57, -0.68, 0.82, -0.22, 1, 0},
			knots{0, 0.17, 0.28, 0.32, 0.57, 0.56, 0.82, 0.18, 1, 0}), false)

	// From the apex the wave runs upwards and backwards, away from both leads.
	pacedApex = newForm(
		newOutline(
			knots{0, 0, 0.15, -0.22, 0.42, -1.25, 0.6, -1.0, 0.82, -0.22, 1, 0.13},
			knots{0, 0, 0.18, -0.3, 0.48, -1.1, 0.78, -0.35, 1, 0.11}),
		newOutline(
			knots{0, 0.13, 0.28, 0.26, 0.6, 0.52, 0.84, 0.17, 1, 0},
			knots{0, 0.11, 0.28, 0.2, 0.6, 0.4, 0.84, 0.13, 1, 0}), true)
)
