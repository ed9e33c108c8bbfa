name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      # On Windows and macOS, this includes test:desktop.
      - run: npm test
      - if: runner.os == 'Linux'
        run: xvfb-run --auto-servernum npm run test:desktop
      - run: npm run package
      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: screenshots-${{ matrix.os }}
          path: .editor/failures
          include-hidden-files: true
          if-no-files-found: ignore

  toolchain:
    runs-on: ubuntu-latest
    # The Debian whose avr-gcc made the recorded results.
    container: node:20-bookworm
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: apt-get update && apt-get install --yes --no-install-recommends gcc-avr avr-libc arduino-core-avr
      - run: npm ci --ignore-scripts
      - run: npm run test:toolchain
