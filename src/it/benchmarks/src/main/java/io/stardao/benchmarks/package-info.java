/** Stardao beside its peers, taking turns in one JVM. */
package io.stardao.benchmarks;
