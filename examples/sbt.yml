# An sbt build. Each Scala version has its own artifact, and so its own check.
name: API
on:
  pull_request:
    types: [opened, synchronize, reopened, labeled, unlabeled]
permissions:
  contents: read
  checks: write
  pull-requests: write

jobs:
  api:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        scala: ['2.13', '3']
    env:
      SCALA: ${{ matrix.scala }}
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
          # Also fetches the base, which is the first parent of the merge commit.
          fetch-depth: 2
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: 21
      - uses: sbt/setup-sbt@v1
      - run: sbt "++ $SCALA.x" package
      # Without the base's JAR, a pull request answers for every change since the release.
      - name: Build the base
        run: |
          git worktree add ../base HEAD^1
          cd ../base && sbt "++ $SCALA.x" package
      - uses: OWNER/jargate@v1
        with:
          jar: target/scala-*/lamp_${{ matrix.scala }}-*.jar
          base-jar: ../base/target/scala-*/lamp_${{ matrix.scala }}-*.jar
          artifact: com.example:lamp_${{ matrix.scala }}
          check-name: API compatibility (Scala ${{ matrix.scala }})
