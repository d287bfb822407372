/** From a program's skeleton to one pushdown system for each thread, about one atomic set. */
package dev.heddle.engine.pa.threads;
