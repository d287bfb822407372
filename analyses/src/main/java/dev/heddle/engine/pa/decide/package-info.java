/** Whether pushdown systems with nested locks can drive a phase automaton to its end: three ways to find out. */
package dev.heddle.engine.pa.decide;
