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
    strategy:
      matrix:
        node: [20, 22, 24]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
      - uses: ruby/setup-ruby@v1
        with:
          ruby-version: "3.4"
      - run: pipx install pre-commit
      - run: .ci/run

  macos:
    runs-on: macos-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - uses: ruby/setup-ruby@v1
        with:
          ruby-version: "3.4"
      - run: npm ci
      - run: npm test
      - run: npm run pack:gem
      - run: npm run test:gem

  # The rest of `npm test` needs POSIX signals, modes and file names.
  windows:
    runs-on: windows-latest
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - uses: ruby/setup-ruby@v1
        with:
          ruby-version: "3.4"
      - run: npm ci
      - run: npx vitest run --project quick
      - run: npx vitest run test/recordings test/git/commit-forms.test.mjs test/git/partly-staged.test.mjs
      - run: npm run pack:gem
      - run: npm run test:gem -- executable.spec gem.spec

  action:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: ./
        with:
          paths: example
          strict: true
