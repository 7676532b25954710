version: "2"
linters:
  default: standard
  enable: [depguard, errorlint, gocognit, misspell, revive, unconvert, copyloopvar, nolintlint]
  settings:
    gocognit:
      min-complexity: 25
    misspell:
      ignore-rules: [strat] # PTB-XL has a column strat_fold
    errcheck:
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln]
    revive:
      rules:
        - name: exported
          arguments: [disableStutteringCheck]
        - name: package-comments
        - name: context-as-argument
        - name: error-return
        - name: receiver-naming
        - name: var-naming
        - name: file-length-limit
          arguments: [{max: 400}]
    # Imports run one way: ui > app > inference, device > imaging > signal.
    depguard:
      rules:
        signal:
          files: ["${base-path}/signal/**"]
          deny:
            - pkg: ecglens/imaging
            - pkg: ecglens/inference
            - pkg: ecglens/device
            - pkg: ecglens/app
        imaging:
          files: ["${base-path}/imaging/**"]
          deny:
            - pkg: ecglens/inference
            - pkg: ecglens/device
            - pkg: ecglens/app
        inference:
          files: ["${base-path}/inference/**"]
          deny:
            - pkg: ecglens/device
            - pkg: ecglens/app
        device:
          files: ["${base-path}/device/**"]
          deny:
            - pkg: ecglens/inference
            - pkg: ecglens/app
        widgets:
          files: ["$all", "!${base-path}/ui/**", "!${base-path}/main.go"]
          deny:
            - pkg: fyne.io
              desc: only ui uses Fyne
            - pkg: ecglens/ui
              desc: only main.go imports ui
  exclusions:
    presets: [std-error-handling]
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
