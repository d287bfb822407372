/** Where a program can tell how its objects are laid out, or that an address is used again. */
package dev.heddle.facts.addresses;
