version: "2"
linters:
  default: standard
  enable: [copyloopvar, errorlint, exhaustive, intrange, misspell, nilerr, revive, unconvert, usetesting, wastedassign]
  settings:
    errcheck:
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln]
    misspell:
      ignore-rules: [cancelled]
formatters:
  enable: [gofmt]
