/** C's types with their layout, and the typed syntax tree. */
package dev.heddle.frontend.c.tree;
