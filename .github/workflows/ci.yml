name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    # .ci/run installs Debian's browsers, which Ubuntu does not have.
    container: node:20-bookworm
    steps:
      - uses: actions/checkout@v5
      - run: |
          npm install --global npm@11
          git config --global --add safe.directory "$GITHUB_WORKSPACE"
          .ci/run
        env:
          # Firefox refuses to run as root in another user's home.
          HOME: /root
