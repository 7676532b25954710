<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-wfdb-header">
    <comment>WFDB record</comment>
    <glob pattern="*.hea"/>
  </mime-type>
  <mime-type type="application/x-edf">
    <comment>European Data Format recording</comment>
    <glob pattern="*.edf"/>
  </mime-type>
  <mime-type type="application/x-bdf">
    <comment>BioSemi Data Format recording</comment>
    <glob pattern="*.bdf"/>
    <magic><match type="string" offset="0" value="\xffBIOSEMI"/></magic>
  </mime-type>
  <mime-type type="application/x-ishne">
    <comment>ISHNE Holter recording</comment>
    <glob pattern="*.ecg"/>
    <magic><match type="string" offset="0" value="ISHNE1.0"/></magic>
  </mime-type>
  <mime-type type="application/x-scp-ecg">
    <comment>SCP-ECG recording</comment>
    <glob pattern="*.scp"/>
  </mime-type>
  <mime-type type="application/x-labview-lvm">
    <comment>LabVIEW measurement</comment>
    <glob pattern="*.lvm"/>
    <magic><match type="string" offset="0" value="LabVIEW Measurement"/></magic>
  </mime-type>
  <mime-type type="application/x-labview-tdms">
    <comment>LabVIEW TDMS file</comment>
    <glob pattern="*.tdms"/>
    <magic><match type="string" offset="0" value="TDSm"/></magic>
  </mime-type>
</mime-info>
