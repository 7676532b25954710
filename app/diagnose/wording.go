package diagnose

// Wording is a positive finding's title, which calls an abnormality only possible while it is not likely.
func (f Finding) Wording() string {
	if f.Abnormal() && f.Probability < likely {
		return f.Title() + " (possible)"
	}
	return f.Title()
}
