/** The web page: its files, which are this package's resources, and the data that only it needs. */
package dev.heddle.coordinator.web;
