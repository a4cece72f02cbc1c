# Grades a class on several machines at once. Commit the submissions to a private copy of the kit,
# start this by hand, and download the artifact called grades.
name: Grade a class

on:
  workflow_dispatch:
    inputs:
      submissions:
        description: The folder or archive of submissions in this repository
        default: submissions
        required: true
      course:
        description: The course file, if there is one
        required: false
      adjustments:
        description: Your sheet of adjustments, if there is one
        required: false
      shards:
        description: How many machines share the work, from 1 to 256
        default: '4'
        required: true

permissions:
  contents: read

env:
  SUBMISSIONS: ${{ inputs.submissions }}
  COURSE: ${{ inputs.course }}
  ADJUSTMENTS: ${{ inputs.adjustments }}
  GOFLAGS: -buildvcs=true # so that the reports name the kit's commit
  SHARDS: ${{ inputs.shards }}

jobs:
  plan:
    runs-on: ubuntu-latest
    outputs:
      shards: ${{ steps.list.outputs.shards }}
    steps:
      - name: Keep the grades private
        if: ${{ !github.event.repository.private }}
        run: |
          echo "::error::Anyone can read the logs and artifacts of a public repository."
          exit 1

      - name: List the shards
        id: list
        run: |
          if ! [[ $SHARDS =~ ^[1-9][0-9]{0,2}$ ]] || ((SHARDS > 256)); then
            echo "::error::The number of shards must be from 1 to 256."
            exit 1
          fi
          echo "shards=[$(seq -s, "$SHARDS")]" >>"$GITHUB_OUTPUT"

  grade:
    needs: plan
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: ${{ fromJSON(needs.plan.outputs.shards) }}
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-go@v6
        with:
          go-version-file: go.mod
      - name: Grade
        env:
          SHARD: ${{ matrix.shard }}
        run: |
          go run ./cmd/grade class --course="$COURSE" --adjustments="$ADJUSTMENTS" \
            --shard "$SHARD/$SHARDS" --json -- "$SUBMISSIONS" >"$RUNNER_TEMP/shard-$SHARD.json"
      - uses: actions/upload-artifact@v7
        with:
          name: shard-${{ matrix.shard }}
          path: ${{ runner.temp }}/shard-${{ matrix.shard }}.json
          overwrite: true

  merge:
    needs: grade
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-go@v6
        with:
          go-version-file: go.mod
      - uses: actions/download-artifact@v8
        with:
          pattern: shard-*
          path: ${{ runner.temp }}/grades/shards
          merge-multiple: true
      - name: Merge
        env:
          OUT: ${{ runner.temp }}/grades
        run: |
          go run ./cmd/grade merge --csv "$OUT/grades.csv" --html "$OUT/class.html" --feedback "$OUT/feedback" \
            --adjustments="$ADJUSTMENTS" "$OUT"/shards/*.json
      - uses: actions/upload-artifact@v7
        with:
          name: grades
          path: ${{ runner.temp }}/grades
          overwrite: true
