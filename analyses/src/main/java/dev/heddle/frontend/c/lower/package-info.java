/** Links translation units and turns what {@code main} can reach into the program model. */
package dev.heddle.frontend.c.lower;
