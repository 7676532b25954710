package dicom

// Tags, from DICOM PS3.6.
const (
	tagTransferSyntax = 0x00020010
	tagContentDate    = 0x00080023
	tagAcquired       = 0x0008002a
	tagContentTime    = 0x00080033
	tagCodeValue      = 0x00080100
	tagCodeMeaning    = 0x00080104
	tagPatientName    = 0x00100010
	tagPatientID      = 0x00100020
	tagPatientBirth   = 0x00100030
	tagPatientSex     = 0x00100040
	tagPatientAge     = 0x00101010
	tagGroupOffset    = 0x00181068
	tagOriginality    = 0x003a0004
	tagChannelCount   = 0x003a0005
	tagSampleCount    = 0x003a0010
	tagRate           = 0x003a001a
	tagGroupLabel     = 0x003a0020
	tagChannels       = 0x003a0200
	tagChannelLabel   = 0x003a0203
	tagChannelStatus  = 0x003a0205
	tagChannelSource  = 0x003a0208
	tagSensitivity    = 0x003a0210
	tagUnits          = 0x003a0211
	tagCorrection     = 0x003a0212
	tagBaseline       = 0x003a0213
	tagChannelOffset  = 0x003a0218
	tagWaveforms      = 0x54000100
	tagBitsAllocated  = 0x54001004
	tagInterpretation = 0x54001006
	tagPadding        = 0x5400100a
	tagData           = 0x54001010
	tagItem           = 0xfffee000
	tagItemEnd        = 0xfffee00d
)

// sequenceTags are the sequences that we need, which the implicit syntax does not mark.
var sequenceTags = map[int]bool{tagWaveforms: true, tagChannels: true, tagChannelSource: true, tagUnits: true}
