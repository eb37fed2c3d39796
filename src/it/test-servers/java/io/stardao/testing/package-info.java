/** Servers on 127.0.0.1 for the tests, the consumer projects and the benchmarks. */
package io.stardao.testing;
