/** The benchmarks and graph generators. They may use every package but {@code cli} and {@code spark}. Not in the plugin jar. */
@NullMarked
package dev.neo4jsip.bench;

import org.jspecify.annotations.NullMarked;
