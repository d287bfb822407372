/** Searches and data-flow solvers for any directed graph that is given by its successor function. */
package dev.heddle.graph;
