/** The client of the HTTP API. */
package dev.heddle.cli.client;
