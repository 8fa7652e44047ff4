# Releases, and perhaps dependencies, in a repository that needs credentials.
name: API
on:
  pull_request:
    types: [opened, synchronize, reopened, labeled, unlabeled]
  merge_group:
permissions:
  contents: read
  checks: write
  pull-requests: write

jobs:
  api:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: 21
          # Writes a <server> to settings.xml. Use the id that the POM gives the repository.
          server-id: releases
          server-username: MAVEN_USERNAME
          server-password: MAVEN_PASSWORD
      - uses: OWNER/jargate@v1
        with:
          # These replace Maven Central, so "central" adds it back for the dependencies.
          repositories: |
            releases::https://nexus.example.com/repository/releases
            central
        # The pull request's build can read these, so use an account that can only download.
        env:
          MAVEN_USERNAME: ${{ secrets.MAVEN_READ_USERNAME }}
          MAVEN_PASSWORD: ${{ secrets.MAVEN_READ_PASSWORD }}
