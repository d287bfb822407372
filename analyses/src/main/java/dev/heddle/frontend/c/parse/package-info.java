/** Tokens to the typed tree: recursive descent that resolves names, checks types and folds constants as it goes. */
package dev.heddle.frontend.c.parse;
