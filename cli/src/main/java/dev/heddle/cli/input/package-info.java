/** What commands read from the user's disk: files and suites. */
package dev.heddle.cli.input;
