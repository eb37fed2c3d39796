# This workflow has not been run yet.
name: Build

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  verify:
    name: Java ${{ matrix.java }}, MongoDB ${{ matrix.mongodb }}
    runs-on: ubuntu-latest
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        # The oldest and the newest that Stardao supports.
        include:
          - java: 17
            mongodb: 6.0.16
          - java: 25
            mongodb: 8.3.7
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: ${{ matrix.java }}
          cache: maven
      - uses: actions/setup-node@v6
        with:
          node-version: 20
      # The tests install MongoDB and moto with it.
      - uses: mamba-org/setup-micromamba@v2
      - uses: actions/cache@v4
        with:
          path: ~/.cache/stardao
          key: servers-${{ matrix.mongodb }}-${{ hashFiles('src/it/test-servers/java/**/Moto.java') }}
      - run: bash .ci/run -Dstardao.test.mongodb.version=${{ matrix.mongodb }}
      - name: Failover
        run: >-
          mvn --batch-mode --no-transfer-progress test -Pfailover -pl stardao-spring-boot-autoconfigure
          -Dstardao.test.mongodb.version=${{ matrix.mongodb }}
