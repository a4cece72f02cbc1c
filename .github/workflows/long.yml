name: Long tests

on:
  schedule:
    - cron: "17 3 * * 0"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  long:
    strategy:
      fail-fast: false
      matrix:
        command:
          - go test -timeout 5h -skip TestPromises ./...
          - go run ./cmd/grade audit
    runs-on: ubuntu-latest
    timeout-minutes: 330
    env:
      TURNSTILE_LONG: 1
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-go@v6
        with:
          go-version-file: go.mod
      - run: ${{ matrix.command }}
