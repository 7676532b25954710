package physionet

import "slices"

// Case is a record of the MIT-BIH Arrhythmia Database and what it shows.
type Case struct {
	Record, Shows string
}

// Cases lists all 48 records. The descriptions follow each record's annotations and header.
func Cases() []Case { return slices.Clone(cases) }

var cases = []Case{
	{"100", "Sinus rhythm with 33 PACs and one PVC: a clean first record"},
	{"101", "Sinus rhythm with three PACs"},
	{"102", "Paced rhythm, with paced fusion beats and a little sinus rhythm"},
	{"103", "Sinus rhythm"},
	{"104", "Pacemaker competing with sinus rhythm: 666 paced fusion beats"},
	{"105", "Heavy noise and artefact over sinus rhythm with uniform PVCs"},
	{"106", "Multiform PVCs, bigeminy, a short ventricular run"},
	{"107", "Paced rhythm over complete AV block, with PVCs"},
	{"108", "Sinus arrhythmia, blocked PACs, multiform PVCs, noise"},
	{"109", "Left bundle branch block with first-degree AV block and PVCs"},
	{"111", "Left bundle branch block with first-degree AV block"},
	{"112", "Sinus rhythm with ST depression"},
	{"113", "Sinus rhythm of varying rate, with six aberrant PACs"},
	{"114", "Uniform PVCs and a short supraventricular run"},
	{"115", "Sinus rhythm without ectopy"},
	{"116", "PVCs of two forms"},
	{"117", "Slow sinus rhythm"},
	{"118", "Right bundle branch block with PACs, some of them blocked"},
	{"119", "Uniform PVCs in bigeminy and trigeminy"},
	{"121", "Sinus rhythm with one PAC and one PVC"},
	{"122", "Sinus rhythm without ectopy"},
	{"123", "Slow sinus rhythm with three interpolated PVCs"},
	{"124", "Right bundle branch block, junctional and idioventricular rhythms"},
	{"200", "Multiform PVCs, bigeminy, ventricular runs, bursts of noise"},
	{"201", "Atrial fibrillation, aberrant and blocked PACs, trigeminy"},
	{"202", "Atrial fibrillation and flutter; the same person as 201"},
	{"203", "Atrial fibrillation with multiform PVCs, ventricular runs and noise"},
	{"205", "Ventricular tachycardia and fusion beats"},
	{"207", "Ventricular flutter, both bundle branch blocks, escape rhythm"},
	{"208", "Uniform PVCs and 373 fusion beats, in couplets and trigeminy"},
	{"209", "PACs and runs of supraventricular tachycardia"},
	{"210", "Atrial fibrillation with multiform PVCs and aberrant beats"},
	{"212", "Right bundle branch block that appears as the rate rises"},
	{"213", "Late PVCs with every degree of fusion"},
	{"214", "Left bundle branch block with multiform PVCs and trigeminy"},
	{"215", "Sinus tachycardia with multiform PVCs and ventricular runs"},
	{"217", "Pacing over atrial fibrillation, with paced fusion beats and PVCs"},
	{"219", "Atrial fibrillation that ends in pauses; blocked P waves"},
	{"220", "PACs and short supraventricular runs"},
	{"221", "Atrial fibrillation with frequent PVCs"},
	{"222", "Paroxysmal atrial flutter and fibrillation, junctional escape beats"},
	{"223", "Slow ventricular tachycardia, bigeminy, PACs"},
	{"228", "First-degree AV block with multiform PVCs and bigeminy"},
	{"230", "Intermittent pre-excitation (Wolff-Parkinson-White)"},
	{"231", "2:1 and Mobitz II AV block, right bundle branch block"},
	{"232", "Sick sinus: bradycardia, long pauses and atrial runs"},
	{"233", "Multiform PVCs, bigeminy, short ventricular runs"},
	{"234", "Sinus rhythm with a run of junctional tachycardia"},
}
