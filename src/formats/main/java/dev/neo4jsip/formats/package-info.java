/** What a file holds once it is read, and what a user says about reading it. The readers are in its sub-packages. */
@NullMarked
package dev.neo4jsip.formats;

import org.jspecify.annotations.NullMarked;
