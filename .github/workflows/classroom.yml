# Grades each push against the visible checks, and reports the points as GitHub Classroom does.
name: Autograding Tests

on: [push, workflow_dispatch, repository_dispatch]

permissions:
  actions: read
  checks: write
  contents: read

env:
  SUBMISSION: solutions # grade handout puts the student's folder here

jobs:
  run-autograding-tests: # the reporter looks for this name
    if: github.actor != 'github-classroom[bot]'
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false

      # Its own cache is saved only by a job that passes, and this one fails until all is solved.
      - uses: actions/setup-go@v6
        id: go
        with:
          go-version-file: go.mod
          cache: false

      - uses: actions/cache/restore@v5
        id: builds
        with:
          key: turnstile-${{ steps.go.outputs.go-version }}-${{ hashFiles('go.sum', 'cmd/**', 'grader/**', 'harness/**', 'scenarios/**') }}
          path: |
            ~/.cache/go-build
            ~/go/pkg/mod

      - name: Build the grader, and the libraries of the native run
        run: |
          go build -o "$RUNNER_TEMP/grade" ./cmd/grade
          go build -race -trimpath ./harness/native

      - uses: actions/cache/save@v5
        if: steps.builds.outputs.cache-hit != 'true'
        with:
          key: ${{ steps.builds.outputs.cache-primary-key }}
          path: |
            ~/.cache/go-build
            ~/go/pkg/mod

      - name: Grade
        id: turnstile
        run: '"$RUNNER_TEMP/grade" ci github "$SUBMISSION"'

      # With the points as two runners, the reporter's log and its notice give the same total.
      - name: Report the points
        uses: classroom-resources/autograding-grading-reporter@v1
        env:
          EARNED_RESULTS: ${{ steps.turnstile.outputs.earned }}
          MISSED_RESULTS: ${{ steps.turnstile.outputs.missed }}
        with:
          runners: earned,missed
