version: "2"
linters:
  default: standard
  enable:
    - errorlint
    - misspell
    - unconvert
  exclusions:
    presets:
      - std-error-handling
    rules:
      # The body of an intrinsic only panics, so the code after a call of one looks dead.
      - path: harness/internal/stdlib/model/
        text: SA4006
formatters:
  enable:
    - gofmt
